import { isSameText } from '../model/text.ts';
import type { Video } from '../model/video.ts';
import type { Store } from '../storage/store.ts';

/** An entry with that title could be a live job's, which would send its video again on finding the entry taken. */
export function hasRivalJob({ jobs }: Store, { accountId, details }: Pick<Video, 'accountId' | 'details'>): boolean {
  return [...jobs.rows.values()].some(
    (job) =>
      job.kind === 'upload' &&
      job.accountId === accountId &&
      job.checkpoint !== undefined &&
      !['cancelled', 'failed'].includes(job.state.name) &&
      isSameText(job.details.title, details.title),
  );
}
