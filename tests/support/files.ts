import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** The sizes of a folder's files, which show how much of a send a stand-in has written. */
export const sizesIn = async (folder: string) =>
  Promise.all((await readdir(folder)).map(async (name) => (await stat(join(folder, name))).size));
