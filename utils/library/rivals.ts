import type { Video } from '../model/video.ts';
import type { Store } from '../storage/store.ts';

/** Sites may trim a title or squeeze its spaces. */
export const foldTitle = (title: string): string => title.normalize('NFC').replace(/\s+/g, ' ').trim();

/** An entry with that title could be a live job's, which would send its video again on finding the entry taken. */
export function hasRivalJob({ jobs }: Store, { accountId, details }: Pick<Video, 'accountId' | 'details'>): boolean {
  return [...jobs.rows.values()].some(
    (job) =>
      job.kind === 'upload' &&
      job.accountId === accountId &&
      job.checkpoint !== undefined &&
      !['cancelled', 'failed'].includes(job.state.name) &&
      foldTitle(job.details.title) === foldTitle(details.title),
  );
}
