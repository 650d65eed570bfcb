import { createStore, del, get, keys, set } from 'idb-keyval';

/** The safety copies of files, by file id. */
export interface Copies {
  ids(): Promise<string[]>;
  read(id: string): Promise<Blob | undefined>;
  write(id: string, file: Blob): Promise<void>;
  remove(id: string): Promise<void>;
}

/** A database of their own, so that copying gigabytes never holds up a job's record. */
export function openCopies(): Copies {
  const files = createStore('reelay-files', 'files');
  return {
    ids: () => keys<string>(files),
    read: (id) => get<Blob>(id, files),
    write: (id, file) => set(id, file, files),
    remove: (id) => del(id, files),
  };
}
