import { Failure } from '../model/failure.ts';
import { isVideoFile, MAX_FILES_PER_DROP } from '../model/file.ts';
import { say } from '../model/message.ts';
import { type Answer, unwrap } from './answer.ts';
import { ask } from './client.ts';
import { FILE_CHANNEL, type Intake, type Offer, type Receipt } from './offer.ts';

const PATIENCE_MS = 120_000;

/** Gives files to the transfer context, where each video becomes a draft. The caller's page may close meanwhile. */
export async function handOver(files: File[], replaces?: string): Promise<Intake> {
  if (files.filter(isVideoFile).length > MAX_FILES_PER_DROP)
    throw new Failure('refused', say('drop_too_many', { max: MAX_FILES_PER_DROP }));
  await ask('prepareTransfer');
  const offer: Offer = { offerId: crypto.randomUUID(), files, replaces };
  const channel = new BroadcastChannel(FILE_CHANNEL);
  const { promise, resolve } = Promise.withResolvers<Answer<Intake> | undefined>();
  const timer = setTimeout(resolve, PATIENCE_MS);
  channel.onmessage = ({ data }: MessageEvent<Offer | Receipt>) => {
    if ('receiptFor' in data && data.receiptFor === offer.offerId) resolve(data.answer);
  };
  channel.postMessage(offer);
  const answer = await promise;
  clearTimeout(timer);
  channel.close();
  return unwrap(answer);
}
