import { Failure } from '../model/failure.ts';
import { isVideoFile, MAX_FILES_PER_DROP } from '../model/file.ts';
import { type Message, say } from '../model/message.ts';
import { type Answer, unwrap } from './answer.ts';
import { ask } from './client.ts';

/** A `File` posted on a BroadcastChannel goes by reference and outlives the page that posted it. */
export const FILE_CHANNEL = 'reelay-files';

const PATIENCE_MS = 120_000;

export interface Offer {
  offerId: string;
  files: File[];
  /** The id of a missing file that the one offered file stands in for. */
  replaces?: string;
}

export interface Intake {
  draftIds: string[];
  skipped: { name: string; reason: Message }[];
}

export interface Receipt {
  receiptFor: string;
  answer: Answer<Intake>;
}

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
