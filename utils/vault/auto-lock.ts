import type { Clock } from '../async/clock.ts';
import type { Session } from '../storage/session.ts';
import type { Store } from '../storage/store.ts';
import type { Vault } from './vault.ts';

export interface AutoLock {
  /** The user did something. The queue's own work does not count. */
  noteActivity(): Promise<void>;
  /** Locks if the idle time has passed, and says whether it did. */
  check(): Promise<boolean>;
}

/** Compares timestamps, because a timer does not run while the worker is stopped or the computer sleeps. */
export function createAutoLock(store: Store, vault: Vault, session: Session, clock: Clock): AutoLock {
  async function check(): Promise<boolean> {
    const minutes = store.autoLockMinutes.value;
    if (minutes === 0 || !vault.hasPassphrase() || (await vault.isLocked())) return false;
    const due = (Number(await session.get('activeAt')) || 0) + minutes * 60_000;
    if (due > clock.now()) {
      clock.wakeBy(due);
      return false;
    }
    await vault.lock();
    return true;
  }

  return { check, noteActivity: () => session.set('activeAt', clock.now()) };
}
