import { appendFileSync, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { waitFor } from '../../scripts/browser/wait.ts';
import { press, see } from '../../scripts/journey/controls.ts';
import { ask } from '../../scripts/journey/inside.ts';
import { draft } from '../../scripts/journey/steps.ts';
import { sha256 } from '../../scripts/journey/walk-through.ts';
import { prepareBatch, unfinishedJobs } from './batch.ts';
import { BROWSERS, createWorld } from './world.ts';

const BLOCK_BYTES = 32_768;
/** The head of a LevelDB entry: a checksum, a length of one byte, and the type of a whole entry. */
const ENTRY_HEAD = Buffer.from([1, 2, 3, 4, 1, 0, 1]);

/** Leaves the log as a crash or a full disk does between an entry's head and its content. Gives the log's path, if any. */
function tearLog({ profileDir }) {
  const parent = join(profileDir, 'Default', 'IndexedDB');
  const folder = readdirSync(parent).find((name) => /^chrome-extension.*\.leveldb$/.test(name));
  if (!folder) return undefined;
  const logs = readdirSync(join(parent, folder)).filter((name) => name.endsWith('.log'));
  const path = join(parent, folder, logs.sort().at(-1));
  // An entry never crosses the end of a block.
  const room = BLOCK_BYTES - (statSync(path).size % BLOCK_BYTES);
  appendFileSync(path, Buffer.concat([Buffer.alloc(room <= ENTRY_HEAD.length ? room : 0), ENTRY_HEAD]));
  return path;
}

test('chromium: a crash in the middle of a write loses nothing, then or at the start after', async ({ skip }) => {
  const world = await createWorld('chromium');
  const { page, account } = await world.link();
  const path = world.video('clip.mp4');
  await ask(page, 'pauseQueue', { paused: true });
  await (await prepareBatch(await world.session.open('popup.html'), [path], [account]))();
  await world.session.close();
  const torn = tearLog(world);
  skip(!torn, 'This Chromium does not keep IndexedDB in LevelDB.');

  await world.restart('kill');
  await waitFor('the torn log to go', () => !existsSync(torn));
  await world.restart('close');
  const popup = await world.session.open('popup.html');
  await ask(popup, 'pauseQueue', { paused: false });
  await expect.poll(() => unfinishedJobs(popup)).toEqual([]);
  const arrived = world.sandbox.tubemogul.videos();
  expect(await Promise.all(arrived.map((video) => sha256(video.path)))).toEqual([await sha256(path)]);
});

/** Runs in the page. */
const readSpare = async () =>
  (await (await (await navigator.storage.getDirectory()).getFileHandle('spare.json')).getFile()).text();

test.each(BROWSERS)(
  '%s: after the databases are erased, the user is told and an account still works',
  async (browser) => {
    const world = await createWorld(browser);
    const { page, account } = await world.link();
    await waitFor('the spare', async () => (await page.evaluate(readSpare).catch(() => '')).includes(account.id));
    await world.session.close();
    for (const path of readdirSync(world.profileDir, { recursive: true })) {
      if (/^Default.IndexedDB$|moz-extension[^^]*idb$/.test(path))
        rmSync(join(world.profileDir, path), { recursive: true });
    }

    await world.restart('kill');
    const popup = await world.session.open('popup.html');
    await see(popup, 'The browser erased Reelay’s data');
    await draft(popup, [world.video('clip.mp4')]);
    await press(popup, 'Upload');
    await expect.poll(() => world.sandbox.tubemogul.videos()).toHaveLength(1);
  },
);
