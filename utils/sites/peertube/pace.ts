import * as v from 'valibot';

const MIB = 1024 * 1024;
/** Enough to measure the link by, and done in five minutes on any link of 0.25 Mbit/s. */
const FIRST_BYTES = 8 * MIB;
/** All that one cut may cost where the server drops a partial request. */
const SMALL_BYTES = 16 * MIB;
const LEAST_BYTES = MIB / 4;
/** The server ends a request after five minutes; a third of that leaves room for the link to slow down. */
const TARGET_MS = 100_000;
/** Object storage takes a file in at most this many parts. */
const MAX_PARTS = 10_000;

/** How large the requests of one upload are. */
export const PaceSchema = v.object({
  wanted: v.number(),
  /** The server's limits. Where they clash, `min` holds. */
  min: v.pipe(v.number(), v.minValue(1)),
  max: v.number(),
  dropsPartial: v.boolean(),
});
type Pace = v.InferOutput<typeof PaceSchema>;

/** In the instance's config 0 means no limit, and only object storage, which keeps whole requests alone, has a minimum. */
export function firstPace(size: number, minChunkSize: number, maxChunkSize: number): Pace {
  const max = maxChunkSize || size;
  const min = minChunkSize ? Math.max(minChunkSize, Math.ceil(size / MAX_PARTS)) : Math.min(LEAST_BYTES, max);
  return { wanted: FIRST_BYTES, min, max, dropsPartial: minChunkSize > 0 };
}

export function lengthOf({ wanted, min, max, dropsPartial }: Pace): number {
  return Math.ceil(Math.max(min, Math.min(wanted, max, dropsPartial ? SMALL_BYTES : Infinity)));
}

export function afterReply(pace: Pace, sentBytes: number, elapsedMs: number): Pace {
  return { ...pace, wanted: (sentBytes / Math.max(1, elapsedMs)) * TARGET_MS };
}

/** `keptBytes` is how much the server has of a request that got no reply. */
export function afterCut(pace: Pace, sentBytes: number, keptBytes: number): Pace {
  if (keptBytes >= sentBytes) return pace;
  if (keptBytes > 0) return { ...pace, dropsPartial: false };
  // The request may have been too slow for the server's time limit, too.
  return { ...pace, dropsPartial: true, wanted: sentBytes / 2 };
}

/** For a proxy's limit, which the config does not tell. Undefined if no smaller request is allowed. */
export function afterTooLarge(pace: Pace, sentBytes: number): Pace | undefined {
  return sentBytes > pace.min ? { ...pace, max: Math.min(sentBytes / 2, SMALL_BYTES) } : undefined;
}
