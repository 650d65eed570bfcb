import type { Job } from '../../utils/model/job.ts';

/** Whether trying again could help. A missing file, a lock and an unknown outcome each need another step. */
export function canRetry({ state }: Job): boolean {
  if (state.name === 'waiting') return state.problem.kind !== 'file' && state.problem.kind !== 'locked';
  return state.name === 'failed' || state.name === 'cancelled';
}
