import type { SpareFile } from '../../storage/spare.ts';

const NAME = 'spare.json';

/** In the extension's private file system, which a content script cannot read, unlike `storage.local`. */
export const spareFile: SpareFile = {
  async read() {
    // Reelay must still start in a browser that is set to give it no file system.
    const folder = await navigator.storage.getDirectory().catch(() => undefined);
    try {
      const file = await (await folder?.getFileHandle(NAME))?.getFile();
      return await file?.text();
    } catch (error) {
      if (error instanceof DOMException && error.name === 'NotFoundError') return undefined;
      throw error;
    }
  },
  async write(text) {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle(NAME, { create: true });
    await new Blob([text]).stream().pipeTo(await handle.createWritable());
  },
};
