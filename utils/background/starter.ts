import { problemOf } from '../model/failure.ts';
import { type Core, startCore } from './core.ts';
import type { Platform } from './platform.ts';

const START_AGAIN_MS = 30_000;

/** Gives the one running core, and starts it if there is none: a start that a full disk stopped may work later. */
export function createStarter(platform: Platform): () => Promise<Core> {
  let starting: Promise<Core> | undefined;
  return () => {
    starting ??= startCore(platform).catch((error) => {
      starting = undefined;
      if (problemOf(error).kind === 'temporary') platform.clock.wakeBy(platform.clock.now() + START_AGAIN_MS);
      throw error;
    });
    return starting;
  };
}
