/** Smooths a transfer's speed, giving half the weight to about the last two seconds. */
export interface Meter {
  record(sentBytes: number, at: number): void;
  /** Undefined until there is enough to go by. */
  bytesPerSecond(): number | undefined;
}

const HALF_LIFE_MS = 2000;
const MIN_SPAN_MS = 250;

export function createMeter(): Meter {
  let last: { sentBytes: number; at: number } | undefined;
  let speed: number | undefined;
  return {
    record(sentBytes, at) {
      // The first bytes only fill the socket's buffer, so they say nothing of the link.
      last ??= { sentBytes, at };
      const span = at - last.at;
      if (span < MIN_SPAN_MS) return;
      const latest = (Math.max(0, sentBytes - last.sentBytes) * 1000) / span;
      const kept = 0.5 ** (span / HALF_LIFE_MS);
      speed = speed === undefined ? latest : speed * kept + latest * (1 - kept);
      last = { sentBytes, at };
    },
    bytesPerSecond: () => speed,
  };
}
