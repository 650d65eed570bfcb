/** Below this, 400 Mbit/s, the link is the limit and a safety copy takes nothing from a send. */
const FAST_BYTES_PER_MS = 50_000;
/** Also the longest that a safety copy waits for its file's sends, in all. */
export const SPRINT_MS = 15_000;
/** Until then the speed is not known. */
const WARM_UP_MS = 600;

interface Pace {
  fromByte: number;
  sentBytes: number;
  totalBytes: number;
  elapsedMs: number;
}

/**
 * A send so fast that copying its file would slow it, and so short that the copy would be ready only as it ends. The
 * speed is the mean since the start, so a send that stalls soon stops counting.
 */
export function isSprint({ fromByte, sentBytes, totalBytes, elapsedMs }: Pace): boolean {
  if (elapsedMs < WARM_UP_MS) return true;
  const bytesPerMs = (sentBytes - fromByte) / elapsedMs;
  return bytesPerMs >= FAST_BYTES_PER_MS && (totalBytes - fromByte) / bytesPerMs <= SPRINT_MS;
}
