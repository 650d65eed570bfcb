import type { SpareFile } from '../../storage/spare.ts';

async function handle(create: boolean): Promise<FileSystemFileHandle> {
  return (await navigator.storage.getDirectory()).getFileHandle('spare.json', { create });
}

/** In the extension's private file system, which a content script cannot read, unlike `storage.local`. */
export const spareFile: SpareFile = {
  read: () =>
    handle(false)
      .then(async (found) => (await found.getFile()).text())
      .catch(() => undefined),
  async write(text) {
    await new Blob([text]).stream().pipeTo(await (await handle(true)).createWritable());
  },
};
