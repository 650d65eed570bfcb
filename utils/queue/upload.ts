import { withAccount } from '../accounts/context.ts';
import { videoAt } from '../library/records.ts';
import { hasRivalJob } from '../library/rivals.ts';
import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import type { Site, SiteContext, Step, Upload } from '../sites/site.ts';
import type { Outcome } from '../transfer/contract.ts';
import { arrive } from './arrival.ts';
import { amendUpload, type QueueBase, recordFailure, UNSTARTED, uploadJob } from './jobs.ts';

export type Send = Extract<Step, { kind: 'send' }>;

/** The job as its site sees it, at this moment. */
function uploadOf({ store }: QueueBase, id: string): Upload {
  const { accountId, file, details, checkpoint } = uploadJob(store, id);
  return {
    id,
    file,
    details,
    checkpoint,
    save: (saved) => amendUpload(store, id, { checkpoint: saved }),
    async isTaken(remoteId) {
      // Not by a video that was only listed, nor by one of another size that had this id on a former server.
      const video = await videoAt(store, accountId, remoteId);
      return video?.fingerprint !== undefined && video.size === file.size;
    },
  };
}

const atSite = <Result>(
  base: QueueBase,
  id: string,
  task: (site: Site, context: SiteContext) => Promise<Result>,
): Promise<Result> => withAccount(base, uploadJob(base.store, id).accountId, task);

const isCancelled = ({ store }: QueueBase, id: string): boolean => uploadJob(store, id).state.name === 'cancelled';

/** For when the site holds nothing of the job. The user's edit takes effect here. */
function startAfresh({ store }: QueueBase, id: string): Promise<void> {
  const { revised, details } = uploadJob(store, id);
  return amendUpload(store, id, { ...UNSTARTED, revised: undefined, details: revised ?? details });
}

/**
 * Finds out what earlier attempts left on the site, and clears it away if it must not be built upon. True if the job
 * may now be sent; false if it has arrived, is cancelled or needs the user.
 */
async function settleDoubt(base: QueueBase, id: string, site: Site, context: SiteContext): Promise<boolean> {
  const { store } = base;
  const found = await site.reconcile(context, uploadOf(base, id));
  const job = uploadJob(store, id);
  const { tainted, revised } = job;
  // The user may have dropped the same video again since cancelling.
  const givesWay = found.kind === 'arrived' && !tainted && isCancelled(base, id) && hasRivalJob(store, job);
  if (found.kind === 'unknown' || givesWay) {
    // A cancelled job stops asking but keeps its doubt, so that a retry does not send blindly.
    await amendUpload(store, id, { state: { name: isCancelled(base, id) ? 'cancelled' : 'unknown' } });
    return false;
  }
  if (found.kind === 'arrived') {
    if (!tainted) return arrive(base, id, found.remoteId).then(() => false);
    await site.remove?.(context, found.remoteId);
    await startAfresh(base, id);
    if (!site.remove) throw new Failure('refused', say('job_mixture', { remoteId: found.remoteId }));
  } else if (found.mayYetArrive && !tainted) {
    await amendUpload(store, id, {
      checkpoint: found.checkpoint,
      details: revised ?? job.details,
      revised: undefined,
      state: isCancelled(base, id) ? { name: 'cancelled' } : job.state,
    });
  } else if (tainted || revised || isCancelled(base, id)) {
    await site.abandon?.(context, { ...uploadOf(base, id), checkpoint: found.checkpoint ?? job.checkpoint });
    await startAfresh(base, id);
  } else {
    await amendUpload(store, id, { checkpoint: found.checkpoint });
  }
  // A job that was tried again during its clearing-up starts with a look of its own.
  return job.state.name !== 'cancelled' && !isCancelled(base, id);
}

async function follow(base: QueueBase, id: string, step: Step): Promise<Send | undefined> {
  if (step.kind === 'send') return step;
  await arrive(base, id, step.remoteId);
  return undefined;
}

/** Gives the job's next request, if it still needs one. For a cancelled job it only clears up. */
export function prepare(base: QueueBase, id: string): Promise<Send | undefined> {
  return atSite(base, id, async (site, context) => {
    const { checkpoint, revised } = uploadJob(base.store, id);
    const inDoubt = checkpoint !== undefined;
    if (revised && !inDoubt) await startAfresh(base, id);
    if (inDoubt ? !(await settleDoubt(base, id, site, context)) : isCancelled(base, id)) return undefined;
    const send = await follow(base, id, await site.upload(context, uploadOf(base, id)));
    if (send) await base.requireAccess(send.request.url);
    return send;
  });
}

/** Writes the checkpoint first, so that whatever happens next, the site is asked before anything is sent again. */
export async function dispatch(base: QueueBase, id: string, { request, checkpoint }: Send): Promise<void> {
  const { store, transfer } = base;
  const job = uploadJob(store, id);
  const offset = request.body.kind === 'range' ? request.body.start : 0;
  const transferId = crypto.randomUUID();
  await amendUpload(store, id, {
    checkpoint,
    offset,
    ...(offset > job.offset && { failures: 0, wastedSends: 0 }),
    state: { name: 'sending', transferId },
  });
  if (isCancelled(base, id)) return;
  await transfer.send({ transferId, jobId: id, file: job.file, request });
  // Cancelling or pausing a moment ago may have found nothing to stop yet.
  const force = store.jobs.rows.get(id)?.state.name !== 'sending';
  if (force || store.paused.value) await transfer.stop({ transferId, force });
}

/** Takes the outcome of a send, and gives the request that follows it, if any. */
export async function conclude(base: QueueBase, id: string, outcome: Outcome): Promise<Send | undefined> {
  const { store } = base;
  if (outcome.kind === 'reply') {
    return atSite(base, id, async (site, context) =>
      follow(base, id, await site.receive(context, uploadOf(base, id), outcome.reply)),
    );
  }
  if (outcome.kind === 'tainted') {
    await amendUpload(store, id, { tainted: true });
    await recordFailure(base, id, { kind: 'temporary', reason: say('job_file_changed') });
    return undefined;
  }
  if (outcome.leftNothing) {
    await atSite(base, id, async (site) => {
      const { checkpoint } = uploadJob(store, id);
      await amendUpload(store, id, { checkpoint: site.afterEarlyBreak?.(checkpoint) ?? checkpoint });
    });
  }
  if (outcome.problem) await recordFailure(base, id, outcome.problem);
  else if (!isCancelled(base, id)) await amendUpload(store, id, { state: { name: 'queued' } });
  return undefined;
}
