import * as v from 'valibot';
import type { Problem } from './failure.ts';

/** The checks run in this order and stop at the first that fails, a wrong clock apart. `skipped`: it could not be told. */
export interface Finding {
  check: 'access' | 'address' | 'clock' | 'secret' | 'token';
  result: 'passed' | 'failed' | 'skipped';
  problem?: Problem;
}

/** One call, fit to paste into a support request: the secret is left out and tokens are masked. */
export const LogEntrySchema = v.object({
  at: v.number(),
  method: v.string(),
  url: v.string(),
  /** What followed the secret in the hashed string. */
  signed: v.string(),
  digest: v.string(),
  /** Left out if no reply came. */
  status: v.optional(v.number()),
  /** The start of the reply. */
  reply: v.string(),
});
export type LogEntry = v.InferOutput<typeof LogEntrySchema>;
