export interface Clock {
  now(): number;
  /** Asks for a tick no later than `at`, even if the background is stopped meanwhile. Ticks may also come earlier. */
  wakeBy(at: number): void;
  /** A short wait, which is lost if the background is stopped. */
  pause(ms: number): Promise<void>;
}
