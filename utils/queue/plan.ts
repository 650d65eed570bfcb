import type { Job, UploadJob } from '../model/job.ts';
import { foldText } from '../model/text.ts';
import { isRemoved } from './jobs.ts';

/** Browsers open six connections to a host. */
const SENDS = { account: 5, site: 6 };
/** A few more get ready meanwhile, so that the link never waits for the call that comes before a send. */
const UPLOADS = { account: 10, site: 18 };
const ERRANDS = { account: 3, site: 6 };
/** A longer wait is a quota on one kind of work, such as uploads in a month, rather than a limit on all calls. */
const RATE_LIMIT_MS = 15 * 60_000;

export interface Situation {
  /** In queue order. */
  jobs: Job[];
  now: number;
  paused: boolean;
  /** The same for all jobs that go to one server. */
  siteOf(job: Job): string;
  /** Some work on it is under way in this worker. */
  isBusy(job: Job): boolean;
  /** Its request is signed and waits for a connection. */
  isReady(job: Job): boolean;
}

export interface Plan {
  send: UploadJob[];
  /** Uploads to get ready, launches to order, and cancelled uploads to clear up after. */
  start: Job[];
  /** When the first job that waits for a time is due. */
  nextAt?: number;
}

function dueAt(job: Job): number | undefined {
  const { state } = job;
  if (state.name === 'queued') return 0;
  if (state.name === 'waiting') return state.until;
  return state.name === 'cancelled' && job.kind === 'upload' && job.checkpoint !== undefined ? state.until : undefined;
}

/** Removed by the user, with nothing left to clear up. */
export const isSpent = (job: Job): boolean => isRemoved(job) && dueAt(job) === undefined;

/**
 * Takes from `wanting` while the limits allow, always for the account that has least under way. A site's last place is
 * kept for an account that has none, so that those that hang block no other.
 */
function share<Each extends Job>(
  wanting: Each[],
  underWay: Job[],
  limits: { account: number; site: number },
  { siteOf }: Situation,
  admit: (job: Each) => boolean = () => true,
): Each[] {
  const load = new Map<string, number>();
  const loadOf = (key: string): number => load.get(key) ?? 0;
  const count = (job: Job): void => {
    for (const key of [job.accountId, siteOf(job)]) load.set(key, loadOf(key) + 1);
  };
  underWay.forEach(count);
  const lines = [...Map.groupBy(wanting, (job) => job.accountId)].map(([id, jobs]) => ({ id, jobs: jobs.values() }));
  const taken: Each[] = [];
  for (let level = 0; level < limits.account; level++) {
    for (const { id, jobs } of lines) {
      while (loadOf(id) === level) {
        const job = jobs.next().value;
        if (!job || loadOf(siteOf(job)) >= limits.site - Math.min(level, 1)) break;
        if (!admit(job)) continue;
        count(job);
        taken.push(job);
      }
    }
  }
  return taken;
}

/** A site's list shows only these, so two uploads that share one could not be told apart after a lost reply. */
function likenesses({ accountId, details, file }: UploadJob): string[] {
  return [`${accountId} title ${foldText(details.title)}`, `${accountId} file ${file.size} ${foldText(file.name)}`];
}

/** Admits an upload unless one like it is under way, or will soon ask the site whether it arrived. */
function oneOfAKind(uploads: UploadJob[], underWay: UploadJob[]): (job: UploadJob) => boolean {
  const holders = new Map<string, string>();
  const claim = (job: UploadJob): boolean => {
    const keys = likenesses(job);
    if (keys.some((key) => (holders.get(key) ?? job.id) !== job.id)) return false;
    for (const key of keys) holders.set(key, job.id);
    return true;
  };
  const inDoubt = uploads.filter((job) => job.checkpoint !== undefined && dueAt(job) !== undefined);
  for (const job of [...underWay, ...inDoubt]) claim(job);
  return claim;
}

const isUpload = (job: Job): job is UploadJob => job.kind === 'upload' && job.state.name !== 'cancelled';
const isErrand = (job: Job): boolean => !isUpload(job);

/** A limit is the account's, so its other jobs wait too. Gives the time until which a job is held. */
function holdsOf({ jobs, now }: Situation): (job: Job) => number {
  const held = new Map<string, number>();
  for (const job of jobs) {
    if (job.state.name !== 'waiting' || job.state.problem.kind !== 'limited') continue;
    const { until = 0 } = job.state;
    for (const uploads of until - now > RATE_LIMIT_MS ? [isUpload(job)] : [true, false]) {
      const key = `${job.accountId} ${uploads}`;
      held.set(key, Math.max(held.get(key) ?? 0, until));
    }
  }
  return (job) => (held.size > 0 && held.get(`${job.accountId} ${isUpload(job)}`)) || 0;
}

/** Decides what to do next. It changes nothing. */
export function plan(situation: Situation): Plan {
  const { jobs, now, paused, isBusy, isReady } = situation;
  const heldUntil = holdsOf(situation);
  let nextAt: number | undefined;
  const due = jobs.filter((job) => {
    const own = dueAt(job);
    if (own === undefined || isBusy(job) || (paused && job.state.name !== 'cancelled')) return false;
    const at = Math.max(own, heldUntil(job));
    if (at > now) nextAt = Math.min(at, nextAt ?? at);
    return at <= now;
  });

  const sending = jobs.filter((job) => job.state.name === 'sending');
  const underWay = jobs.filter(isUpload).filter((job) => isBusy(job) || isReady(job) || job.state.name === 'sending');
  const admit = oneOfAKind(
    jobs.filter((job) => job.kind === 'upload'),
    underWay,
  );
  const dueUploads = due.filter(isUpload);
  return {
    send: share(dueUploads.filter(isReady), sending, SENDS, situation),
    start: [
      ...share(
        dueUploads.filter((job) => !isReady(job)),
        underWay,
        UPLOADS,
        situation,
        admit,
      ),
      ...share(due.filter(isErrand), jobs.filter(isErrand).filter(isBusy), ERRANDS, situation),
    ],
    nextAt,
  };
}
