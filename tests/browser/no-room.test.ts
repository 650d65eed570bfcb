import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chooseFiles, press, see } from '../../scripts/journey/controls.ts';
import { ask } from '../../scripts/journey/inside.ts';
import { draft, fillDetails } from '../../scripts/journey/steps.ts';
import { sha256 } from '../../scripts/journey/walk-through.ts';
import { once } from '../support/faults.ts';
import { countCopies, unfinishedJobs } from './batch.ts';
import { BROWSERS, createWorld } from './world.ts';

const QUOTA_BYTES = 50_000_000;
const LARGE_BYTES = 80_000_000;

/** With `unlimitedStorage` only a full disk refuses a write, so the build goes without it and gets a quota. */
const limited = (manifest) => ({
  ...manifest,
  permissions: manifest.permissions.filter((name) => name !== 'unlimitedStorage'),
});

async function createCrampedWorld(browser) {
  const world = await createWorld(browser, { manifest: limited, quotaBytes: QUOTA_BYTES });
  await world.link();
  const popup = await world.session.open('popup.html');
  const hashes = () => Promise.all(world.sandbox.tubemogul.videos().map(({ path }) => sha256(path)));
  const draftBecomes = (custody) =>
    expect.poll(async () => (await ask(popup, 'drafts')).drafts[0]?.custody).toBe(custody);

  /** Sends a file that has no safety copy, and holds it part-way until the function that it gives is called. */
  async function sendPart(path) {
    const [reached, released] = [Promise.withResolvers(), Promise.withResolvers()];
    const stall = { kind: 'stall', afterBytes: 1e6, onReached: reached.resolve, until: released.promise };
    world.faults.setRule(once(({ carriesFile }) => carriesFile, stall));
    await chooseFiles(popup, 'Choose videos', [path]);
    await draftBecomes('uncopied');
    await fillDetails(popup);
    await see(popup, 'There was no room for a safety copy');
    await press(popup, 'Upload');
    await reached.promise;
    return released.resolve;
  }
  return { ...world, popup, hashes, draftBecomes, sendPart };
}

describe.each(BROWSERS)('%s, with no room for a safety copy', (browser) => {
  test('the upload goes on and is marked, other files are unaffected, and no mixture of two files is ever stored', async () => {
    const { popup, hashes, draftBecomes, sendPart, video } = await createCrampedWorld(browser);
    const [large, small, changing] = [video('large.mp4', LARGE_BYTES), video('small.mp4'), video('b.mp4', LARGE_BYTES)];
    const expected = await Promise.all([small, large, changing].map(sha256));

    let release = await sendPart(large);
    await see(popup, /Queue[\s\S]*will not survive closing the browser/);
    await draft(popup, [small]);
    await draftBecomes('copied');
    await press(popup, 'Upload');
    await expect.poll(hashes).toEqual(expected.slice(0, 1));
    // The browser has the file open, and reads it to the end.
    rmSync(large);
    release();
    await expect.poll(() => unfinishedJobs(popup)).toEqual([]);
    expect(await hashes()).toEqual(expected.slice(0, 2));

    const original = readFileSync(changing);
    release = await sendPart(changing);
    writeFileSync(changing, randomBytes(statSync(changing).size), { flag: 'r+' });
    await see(popup, 'Choose the file again');
    release();
    const restored = video('restored.mp4');
    writeFileSync(restored, original);
    await chooseFiles(popup, 'Choose the file again', [restored]);
    await expect.poll(() => unfinishedJobs(popup)).toEqual([]);
    expect(await hashes()).toEqual(expected);
    await expect.poll(() => countCopies(popup)).toBe(0);
  });
});
