import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const treeOf = (folder) => ({
  name: basename(folder),
  children: readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? treeOf(path) : { name: entry.name, bytes: readFileSync(path, 'base64') };
  }),
});

/** Runs in the page. */
function dropTree(tree) {
  const entryOf = ({ name, children, bytes }) => ({
    name,
    isDirectory: !!children,
    file: (give) => give(new File([Uint8Array.fromBase64(bytes)], name)),
    createReader: () => ({ readEntries: (give) => give(children.splice(0, 30).map(entryOf)) }),
  });
  const items = [{ webkitGetAsEntry: () => entryOf(tree), getAsFile: () => null }];
  const dataTransfer = { types: ['Files'], files: [], items };
  document.body.dispatchEvent(Object.assign(new Event('drop', { bubbles: true, cancelable: true }), { dataTransfer }));
}

/** A real drag in Chromium. Headless Firefox has no drag service, so there the folder's entries are imitated. */
export function dropFolder(session, page, folder) {
  return session.name === 'chromium' ? session.drop(page, [folder]) : page.evaluate(dropTree, treeOf(folder));
}
