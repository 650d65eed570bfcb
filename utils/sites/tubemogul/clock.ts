import type { HttpReply } from '../../model/transfer.ts';
import { serverTime } from '../http.ts';
import type { Environment } from '../site.ts';

/** The Date header has whole seconds and takes time to arrive, so a smaller difference means nothing. */
const NOISE_MS = 10_000;

/** By origin: how far the server's clock is ahead. Learnt only from a refusal, since a proxy's Date may be wrong. */
const corrections = new Map<string, number>();

/** The correction for the first of these servers that has one. */
export function correctionFor(...urls: string[]): number {
  return urls.map((url) => corrections.get(new URL(url).origin)).find((found) => found !== undefined) ?? 0;
}

export function unixDate({ now }: Environment, correction: number): string {
  return String(Math.floor((now() + correction) / 1000));
}

/** Learns from a reply that refused the date. True if signing again would give another date than `used` did. */
export function correctClock({ now }: Environment, url: string, reply: HttpReply, used: number): boolean {
  const repliedAt = serverTime(reply);
  if (repliedAt === undefined) return false;
  const correction = repliedAt - now();
  corrections.set(new URL(url).origin, correction);
  return Math.abs(correction - used) > NOISE_MS;
}
