import { promisifyRequest, type UseStore } from 'idb-keyval';

const SCRATCH = 'reelay-scratch';

/** Deleting any database, even an empty one, makes Chromium write out what it holds and begin a new log. */
async function beginNewLog(): Promise<void> {
  (await promisifyRequest(indexedDB.open(SCRATCH))).close();
  await promisifyRequest(indexedDB.deleteDatabase(SCRATCH));
}

/**
 * Chromium keeps all of an extension's databases in one log, which a crash or a full disk can leave with half an entry.
 * The next opening appends to that, and the one after finds the log damaged and erases everything. Both causes end the
 * connection, so each new connection gets a new log. See docs/stored-data.md.
 */
export function withFreshLog(useStore: UseStore): UseStore {
  if (import.meta.env.FIREFOX) return useStore;
  let renewedFor: IDBDatabase | undefined;
  return (mode, use) =>
    useStore(mode, (store) => {
      if (renewedFor !== store.transaction.db) {
        renewedFor = store.transaction.db;
        beginNewLog().catch(() => {
          renewedFor = undefined;
        });
      }
      return use(store);
    });
}
