import type { Custody } from '../model/file.ts';
import { damagedRecords, type Store } from '../storage/store.ts';
import type { Hold, Transfer } from '../transfer/contract.ts';

/** The background's picture of the files in the transfer context. */
export interface FileLedger {
  custodyOf(id: string): Custody;
  note(id: string, custody: Custody): void;
  /** Asks the transfer context what it has, and gives the ids of its transfers. */
  survey(): Promise<string[]>;
  /** Has it let go of whatever no draft or job needs. */
  tidy(): Promise<void>;
  heldBytes(): number;
}

function needsOf(store: Store): Map<string, { hold: Hold; size: number }> {
  const needs = new Map<string, { hold: Hold; size: number }>();
  for (const job of store.jobs.rows.values()) {
    if (job.kind !== 'upload' || job.removed || needs.get(job.file.id)?.hold === 'copy') continue;
    needs.set(job.file.id, { hold: job.state.name === 'cancelled' ? 'reference' : 'copy', size: job.file.size });
  }
  for (const { file } of store.drafts.rows.values()) needs.set(file.id, { hold: 'copy', size: file.size });
  return needs;
}

export function createFileLedger(store: Store, transfer: Transfer, onChange: () => void): FileLedger {
  const custody = new Map<string, Custody>();
  const told = new Map<string, Hold>();

  return {
    // Until the first survey is in, which takes a moment, a file is taken to be where it should be.
    custodyOf: (id) => custody.get(id) ?? 'copied',

    note(id, latest) {
      // A copy that is merely finished changes nothing that is shown or held.
      const isNews = latest !== 'copied' || custody.get(id) !== 'copying';
      custody.set(id, latest);
      if (isNews) onChange();
    },

    async survey() {
      const before = new Map(custody);
      const needed = [...needsOf(store).keys()];
      const { files, transferIds } = await transfer.survey();
      let hasNews = false;
      for (const id of new Set([...needed, ...Object.keys(files)])) {
        // News that came in meanwhile is later than the survey.
        const found = files[id] ?? 'missing';
        if (found === 'new' || found === custody.get(id) || custody.get(id) !== before.get(id)) continue;
        custody.set(id, found);
        hasNews = true;
      }
      if (hasNews) onChange();
      return transferIds;
    },

    async tidy() {
      const needs = needsOf(store);
      // A record that cannot be read may still name a file.
      const unneeded: Hold = damagedRecords(store) > 0 ? 'copy' : 'nothing';
      const holds: Record<string, Hold> = {};
      for (const [id, state] of custody) {
        const hold = needs.get(id)?.hold ?? unneeded;
        if (hold !== (told.get(id) ?? 'copy') && state !== 'missing') holds[id] = hold;
        told.set(id, hold);
        if (hold === 'nothing') for (const map of [custody, told]) map.delete(id);
      }
      if (Object.keys(holds).length > 0) await transfer.hold(holds);
    },

    heldBytes: () =>
      [...needsOf(store)].reduce(
        (sum, [id, { size }]) => sum + (custody.get(id) === 'copied' || custody.get(id) === 'copying' ? size : 0),
        0,
      ),
  };
}
