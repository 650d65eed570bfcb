import { inTurn } from '../async/in-turn.ts';
import type { Custody, FileInfo } from '../model/file.ts';
import type { Copies } from '../storage/copies.ts';
import type { Hold } from './contract.ts';
import { compare } from './inspect.ts';

export interface Source {
  blob: Blob;
  /** The user's own file, which can change at any time, rather than the safety copy. */
  isOriginal: boolean;
}

/** Looks after the files of drafts and jobs: the reference to each original, and its safety copy. */
export interface Custodian {
  /** The files can be sent at once. They are listed and copied only when `announce` has made records of them. */
  receive(files: { info: FileInfo; file: Blob }[], announce: () => Promise<void>): Promise<void>;
  list(): Promise<Record<string, Custody>>;
  hold(id: string, hold: Hold): Promise<void>;
  /** Bytes that still have the file's fingerprint, or undefined, in which case the file is reported missing. */
  source(info: FileInfo): Promise<Source | undefined>;
  /** The same, unchecked. */
  peek(id: string): Promise<Blob | undefined>;
}

interface Entry {
  custody: Custody;
  hold: Hold;
  original?: { blob: Blob; fingerprint: string };
  /** The safety copy, once it has been found to match. */
  copy?: Blob;
  /** The background would take it for a leftover, since no draft names it yet. */
  unannounced?: boolean;
}

export function createCustodian(copies: Copies, report: (id: string, custody: Custody) => void): Custodian {
  const entries = new Map<string, Entry>();
  const turn = inTurn();
  const restored = copies.ids().then((ids) => {
    for (const id of ids) if (!entries.has(id)) entries.set(id, { custody: 'copied', hold: 'copy' });
  });

  function mark(id: string, entry: Entry, custody: Custody): void {
    if (entry.custody === custody) return;
    entry.custody = custody;
    if (entry.hold !== 'nothing') report(id, custody);
  }

  async function readCopy(id: string, fingerprint: string): Promise<Blob | undefined> {
    const copy = await copies.read(id).catch(() => undefined);
    return copy && (await compare(copy, fingerprint)) === 'same' ? copy : undefined;
  }

  async function makeCopy(id: string, entry: Entry): Promise<void> {
    if (entry.custody !== 'copying' || !entry.original) return;
    const { blob, fingerprint } = entry.original;
    const copy = await copies.write(id, blob).then(
      () => readCopy(id, fingerprint),
      () => undefined,
    );
    // An original that changed meanwhile may have left a mixture, even where the samples happen to agree.
    const original = await compare(blob, fingerprint);
    if (copy && original !== 'changed' && entry.hold === 'copy') {
      entry.copy = copy;
      return mark(id, entry, 'copied');
    }
    mark(id, entry, original === 'same' ? 'uncopied' : 'missing');
    await copies.remove(id).catch(() => undefined);
  }

  function startCopy(id: string, entry: Entry): void {
    mark(id, entry, 'copying');
    void turn(() => makeCopy(id, entry));
  }

  return {
    async receive(files, announce) {
      const added = files.map(({ info: { id, fingerprint }, file }): [string, Entry] => [
        id,
        { custody: 'copying', hold: 'copy', original: { blob: file, fingerprint }, unannounced: true },
      ]);
      for (const [id, entry] of added) entries.set(id, entry);
      try {
        await announce();
      } catch (error) {
        for (const [id] of added) entries.delete(id);
        throw error;
      }
      for (const [id, entry] of added) {
        entry.unannounced = false;
        if (entry.hold === 'copy') startCopy(id, entry);
      }
    },

    async list() {
      await restored;
      const listed = [...entries].filter(([, entry]) => !entry.unannounced);
      return Object.fromEntries(listed.map(([id, { custody }]) => [id, custody]));
    },

    async hold(id, hold) {
      await restored;
      const entry = entries.get(id);
      if (!entry || entry.hold === hold) return;
      entry.hold = hold;
      if (hold === 'copy') return entry.original && startCopy(id, entry);
      const hadCopy = entry.custody === 'copied';
      entry.copy = undefined;
      mark(id, entry, entry.original ? 'uncopied' : 'missing');
      if (hold === 'nothing') entries.delete(id);
      if (hadCopy) await copies.remove(id);
    },

    async source({ id, fingerprint }) {
      await restored;
      const entry = entries.get(id);
      if (!entry) return void report(id, 'missing');
      if (entry.custody === 'copied') entry.copy ??= await readCopy(id, fingerprint);
      if (entry.copy) return { blob: entry.copy, isOriginal: false };
      const blob = entry.original?.blob;
      if (blob && (await compare(blob, fingerprint)) === 'same') return { blob, isOriginal: true };
      // A copy that was under way when the original went may still be whole.
      await turn(async () => undefined);
      if (entry.copy) return { blob: entry.copy, isOriginal: false };
      mark(id, entry, 'missing');
      await copies.remove(id);
      return undefined;
    },

    async peek(id) {
      const entry = entries.get(id);
      return entry?.copy ?? entry?.original?.blob ?? copies.read(id);
    },
  };
}
