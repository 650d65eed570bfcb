import type { Problem } from '../model/failure.ts';
import type { JobState } from '../model/job.ts';
import { say } from '../model/message.ts';

/** By failures in a row; the last one repeats. */
const DELAYS_MS = [1000, 2000, 4000, 8000, 15_000, 30_000, 60_000, 120_000, 300_000];
/** The browser does not always say when the network is back. */
const OFFLINE_RECHECK_MS = 30_000;
/** Asking a server that is down costs nothing, so that goes on for ever. Sending a video over and over does not. */
const MAX_WASTED_SENDS = 12;
/** About an hour of trying to clear up after a cancelled upload. */
export const MAX_CLEAR_UPS = 20;

export interface Moment {
  now: number;
  online: boolean;
  /** From 0 to 1. */
  random: number;
}

/** From half the delay to all of it, so that jobs that failed together do not come back together. */
export function backOff(failures: number, { now, random }: Moment): number {
  const delay = DELAYS_MS[Math.min(failures, DELAYS_MS.length) - 1] ?? 0;
  return now + delay * (0.5 + random / 2);
}

export const isOffline = (problem: Problem, { online }: Moment): boolean => problem.kind === 'unreachable' && !online;

/** What becomes of a job after its `failures`th failure in a row. */
export function stateAfter(problem: Problem, failures: number, wastedSends: number, moment: Moment): JobState {
  if (isOffline(problem, moment)) {
    return {
      name: 'waiting',
      problem: { ...problem, reason: say('queue_offline') },
      until: moment.now + OFFLINE_RECHECK_MS,
    };
  }
  switch (problem.kind) {
    case 'refused':
      return { name: 'failed', problem };
    case 'unreachable':
    case 'temporary':
    case 'limited':
      return wastedSends >= MAX_WASTED_SENDS
        ? { name: 'failed', problem }
        : { name: 'waiting', problem, until: Math.max(backOff(failures, moment), problem.retryAt ?? 0) };
    default:
      return { name: 'waiting', problem };
  }
}
