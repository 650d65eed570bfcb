import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { TransferReply } from '../../model/transfer.ts';
import type { SiteContext, Step, Upload } from '../site.ts';
import { type Refusal, STANDARD } from './assumed-replies.ts';
import { type Checkpoint, type Doubt, readCheckpoint, type Send } from './checkpoint.ts';
import { correctClock } from './clock.ts';
import { readUploadId } from './documented-replies.ts';
import { findUpload } from './find-upload.ts';
import { loggedReply, type Mask, maskFor } from './mask.ts';
import { failureFor } from './refusals.ts';
import { readAnswer, required } from './reply.ts';
import { credentialsOf } from './setup.ts';
import { prepareSend } from './upload.ts';

const DUPLICATE = '50';
const SPENT_TOKEN = '70';
const MONTH_USED_UP = '90';

/** A send that took longer than this may have outlived its own date. */
const LONG_SEND_MS = 60_000;

const checkpointOf = (doubt?: Doubt): Checkpoint | undefined => doubt && { doubt };

/** A refusal that comes and goes may answer the browser's silent repeat of a send that was stored. */
const afterPassingRefusal = (doubt: Doubt, { earlier }: Send): Doubt => ({
  ...doubt,
  isFaint: !earlier || earlier.isFaint,
});

/** The vault may have locked during the send. The reply still counts, but none of its words can be shown safely. */
async function maskOf(context: SiteContext, send: Send): Promise<Mask> {
  try {
    return maskFor(await credentialsOf(context), await context.unseal(send.sealedUploadToken));
  } catch {
    return () => '';
  }
}

export async function receive(context: SiteContext, upload: Upload, reply: TransferReply): Promise<Step> {
  const { doubt, send } = readCheckpoint(upload.checkpoint) ?? {};
  if (!doubt || !send) throw new Failure('temporary', say('tubemogul_checking'));
  const mask = await maskOf(context, send);
  context.log({ ...send.entry, status: reply.status, reply: loggedReply(reply.body, mask) });

  let refusal: Refusal;
  try {
    if (reply.status === 413) throw new Failure('refused', say('tubemogul_error_too_large'));
    const answer = readAnswer(reply, send.entry.url, context.now(), mask);
    if (!answer.refusal) return { kind: 'arrived', remoteId: required(readUploadId(answer.response), 'upload_video') };
    refusal = answer.refusal;
  } catch (error) {
    const left = reply.status === 429 ? afterPassingRefusal(doubt, send) : doubt;
    await upload.save(checkpointOf(reply.status === 413 ? send.earlier : left));
    throw error;
  }

  // A browser silently repeats a POST whose reused connection died. If the first copy was stored, these answer the second.
  if ([DUPLICATE, SPENT_TOKEN, MONTH_USED_UP].includes(refusal.code)) {
    return lookBeforeFailing(context, upload, { doubt, earlier: send.earlier }, refusal);
  }
  const checkpoint = checkpointOf(send.earlier);
  await upload.save(checkpoint);
  if (refusal.code === STANDARD.badDate) {
    const corrected = correctClock(context, send.entry.url, reply, send.correction);
    if (corrected && !send.redated) return prepareSend(context, { ...upload, checkpoint }, true);
    if (reply.elapsedMs > LONG_SEND_MS) {
      await upload.save(checkpointOf(afterPassingRefusal(doubt, send)));
      throw new Failure('refused', say('tubemogul_error_slow_send'));
    }
  }
  throw failureFor('upload_video', refusal, context.now());
}

async function lookBeforeFailing(
  context: SiteContext,
  upload: Upload,
  { doubt, earlier }: { doubt: Doubt; earlier?: Doubt },
  refusal: Refusal,
): Promise<Step> {
  await upload.save(checkpointOf(doubt));
  const search = await findUpload(context, upload, doubt);
  if (search.kind === 'arrived') return search;
  const isDuplicate = refusal.code === DUPLICATE;
  if (isDuplicate && earlier && !(search.kind === 'absent' && search.hasTwin)) {
    await upload.save(checkpointOf({ ...doubt, calledDuplicate: true }));
    throw new Failure('temporary', say('tubemogul_checking'));
  }
  // A spent token is retried unasked, so its doubt goes only if the list has shown that nothing is there.
  if (refusal.code !== SPENT_TOKEN || search.kind === 'absent') {
    await upload.save(checkpointOf(isDuplicate ? undefined : earlier));
  }
  throw failureFor('upload_video', refusal, context.now());
}
