import * as v from 'valibot';
import { DetailsSchema } from './details.ts';
import { ProblemSchema } from './failure.ts';
import { FileInfoSchema } from './file.ts';

/** Drafts and unfinished jobs together. */
export const MAX_QUEUE_LENGTH = 5000;

/**
 *  queued ──▶ sending ──▶ (leaves the queue as a video in the library)
 *    ▲          ├─▶ waiting ──time, or its cause is put right──▶ queued
 *    ├──user────┼─▶ failed
 *    ├──user────┼─▶ unknown
 *    └──user────┴─▶ cancelled
 */
const JobStateSchema = v.variant('name', [
  v.object({ name: v.literal('queued') }),
  v.object({ name: v.literal('sending'), transferId: v.string() }),
  v.object({ name: v.literal('waiting'), problem: ProblemSchema, until: v.optional(v.number()) }),
  v.object({ name: v.literal('failed'), problem: ProblemSchema }),
  v.object({ name: v.literal('unknown') }),
  /** `until`: when to try again to clear up what the job left on the site. */
  v.object({ name: v.literal('cancelled'), until: v.optional(v.number()) }),
]);
export type JobState = v.InferOutput<typeof JobStateSchema>;

const common = {
  /** Ids sort in the order they were made. */
  id: v.string(),
  accountId: v.string(),
  details: DetailsSchema,
  state: JobStateSchema,
  /** Failures in a row without progress; sets the back-off. */
  failures: v.number(),
};

const UploadJobSchema = v.object({
  ...common,
  kind: v.literal('upload'),
  file: FileInfoSchema,
  /** The site's own note of what it may hold already. While there is one, the site is asked before anything is sent. */
  checkpoint: v.optional(v.unknown()),
  /** Bytes that the site has confirmed. */
  offset: v.number(),
  /** Sends in a row that failed without progress. */
  wastedSends: v.number(),
  /** The file changed under a send, so what the site holds must not be built upon. */
  tainted: v.optional(v.boolean()),
  /** The user's edit. It takes the place of `details` once the site shows no video under those. */
  revised: v.optional(DetailsSchema),
  /** Cancelled for good: the row is hidden, and goes when the site has been cleared up. */
  removed: v.optional(v.boolean()),
});
export type UploadJob = v.InferOutput<typeof UploadJobSchema>;

const LaunchJobSchema = v.object({
  ...common,
  kind: v.literal('launch'),
  videoId: v.string(),
  remoteId: v.string(),
  destination: v.object({ id: v.string(), name: v.string() }),
  /** An order went out and its reply has not been seen. */
  ordered: v.boolean(),
});
export type LaunchJob = v.InferOutput<typeof LaunchJobSchema>;

export const JobSchema = v.variant('kind', [UploadJobSchema, LaunchJobSchema]);
export type Job = UploadJob | LaunchJob;

/** Nothing more happens to the job until the user acts. */
export function needsUser({ state }: Job): boolean {
  return state.name === 'failed' || state.name === 'unknown' || (state.name === 'waiting' && state.until === undefined);
}
