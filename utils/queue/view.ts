import { findAccount } from '../accounts/directory.ts';
import { withAccountName } from '../library/search.ts';
import type { JobRow, QueueState } from '../messages/results.ts';
import { type Job, needsUser } from '../model/job.ts';
import type { Store } from '../storage/store.ts';
import type { FileLedger } from './files.ts';
import { isRemoved, jobsInOrder } from './jobs.ts';

const RECENT = 10;

function rank(job: Job): number {
  if (needsUser(job)) return 0;
  return job.state.name === 'sending' ? 1 : job.state.name === 'waiting' ? 2 : job.state.name === 'queued' ? 3 : 4;
}

export function countJobs(store: Store): Pick<QueueState, 'running' | 'needUser'> {
  const live = jobsInOrder(store).filter((job) => job.state.name !== 'cancelled');
  const needUser = live.filter(needsUser).length;
  return { running: live.length - needUser, needUser };
}

export async function queueState(store: Store, files: FileLedger, limit: number): Promise<QueueState> {
  // Those without a fingerprint were only found in a site's list.
  const sent = (await store.videos.latest(RECENT)).filter(({ fingerprint }) => fingerprint);
  const recent = sent.map((video) => withAccountName(store, video));
  const jobs = jobsInOrder(store)
    .filter((job) => !isRemoved(job))
    .sort((a, b) => rank(a) - rank(b));
  const rows = jobs.slice(0, limit).map((job): JobRow => {
    const { name: accountName = '', site = '' } = findAccount(store, job.accountId) ?? {};
    if (job.kind === 'launch') return { job, accountName, site };
    return { job: { ...job, checkpoint: undefined }, accountName, site, custody: files.custodyOf(job.file.id) };
  });
  return {
    paused: store.paused.value,
    ...countJobs(store),
    jobs: { total: jobs.length, rows },
    recent,
    heldBytes: files.heldBytes(),
  };
}
