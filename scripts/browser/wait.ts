import { setTimeout as delay } from 'node:timers/promises';

const POLL_MS = 25;

/** Asks until the answer is truthy, and gives that answer. */
export async function waitFor<Value>(
  what: string,
  ask: () => Value | Promise<Value>,
  timeoutMs = 30_000,
): Promise<Exclude<NonNullable<Value>, false>> {
  const deadline = Date.now() + timeoutMs;
  while (Date.now() < deadline) {
    const answer = await ask();
    if (answer) return answer as Exclude<NonNullable<Value>, false>;
    await delay(POLL_MS);
  }
  throw new Error(`Waited ${timeoutMs / 1000} s in vain for ${what}.`);
}
