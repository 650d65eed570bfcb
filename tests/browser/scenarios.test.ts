import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { waitFor } from '../../scripts/browser/wait.ts';
import { chooseFiles, control, fill, press, see } from '../../scripts/journey/controls.ts';
import { ask, safetyCopies } from '../../scripts/journey/inside.ts';
import { draft } from '../../scripts/journey/steps.ts';
import { sha256 } from '../../scripts/journey/walk-through.ts';
import { once } from '../support/faults.ts';
import { countCopies, linkAllSites, prepareBatch, unfinishedJobs } from './batch.ts';
import { dropFolder } from './drop-folder.ts';
import { BROWSERS, createWorld } from './world.ts';

const toolbarOf = (page) =>
  page.evaluate(() => {
    const { action, browserAction = action } = globalThis.browser ?? chrome;
    return Promise.all([browserAction.getBadgeText({}), browserAction.getTitle({})]);
  });

describe.each(BROWSERS)('%s', (browser) => {
  test('odd names, a clock an hour off, a lost reply, changed originals and a restart lose nothing', async () => {
    const world = await createWorld(browser);
    const { tubemogul } = world.sandbox;
    const { account } = await world.link();
    Object.assign(tubemogul.settings, { clockOffsetMs: 3_600_000, refuseDuplicates: false });
    const names = ['CLIP.MP4', '動画.mp4', 'a"b.mp4', 'a\\b.mp4', 'U\u0308ber.mp4', 'x/same.mp4', 'y/same.mp4'];
    const paths = names.map((name) => world.video(name));
    const hashes = await Promise.all(paths.map(sha256));
    let popup = await world.session.open('popup.html');
    await prepareBatch(popup, paths, [account]);
    writeFileSync(paths[0], randomBytes(readFileSync(paths[0]).length));
    rmSync(paths[1]);
    await fill(popup, 'Tags', 'half typ');
    await waitFor('the typing to be stored', async () => (await ask(popup, 'drafts')).drafts[0].typed.tags);
    await world.restart('close');

    popup = await world.session.open('popup.html');
    expect(await (await control(popup, 'Tags')).evaluate(({ value }) => value)).toBe('half typ');
    world.faults.setRule(once(({ carriesFile }) => carriesFile, { kind: 'lose-reply' }));
    await press(popup, 'Upload');
    await see(popup, 'Upload ID');
    await expect.poll(() => unfinishedJobs(popup)).toEqual([]);
    expect((await Promise.all(tubemogul.videos().map(({ path }) => sha256(path)))).sort()).toEqual(hashes.sort());
  });

  test('empty and false videos are named before any upload, and a folder of 101 makes 101 drafts', async () => {
    const world = await createWorld(browser);
    await world.link();
    const popup = await world.session.open('popup.html');
    const [empty, fake] = ['empty.mp4', 'fake.mp4'].map((name) => world.video(name));
    writeFileSync(empty, '');
    writeFileSync(fake, 'Dear diary');
    await draft(popup, [empty, fake]);
    await see(popup, 'Skipped empty.mp4 (empty file).');
    await see(popup, 'does not start like a video');
    await press(popup, 'Remove: fake.mp4');

    const videos = Array.from({ length: 101 }, (_, at) => `${at % 2}/${Math.floor(at / 2)}.mp4`);
    for (const name of [...videos, 'notes.txt', '.DS_Store']) world.video(`day/${name}`);
    await dropFolder(world.session, popup, join(world.folder, 'files', 'day'));
    await see(popup, /Skipped 2 files: .*\.DS_Store.*notes\.txt/);
    await expect.poll(async () => (await ask(popup, 'drafts')).drafts.length).toBe(101);
    expect(world.faults.calls.filter(({ carriesFile }) => carriesFile)).toEqual([]);
  });

  test('a job whose file is gone keeps its row and takes only the same file again', async () => {
    const world = await createWorld(browser);
    const { page } = await world.link();
    const path = world.video('clip.mp4');
    await ask(page, 'pauseQueue', { paused: true });
    let popup = await world.session.open('popup.html');
    await draft(popup, [path]);
    await safetyCopies(popup, 1);
    await press(popup, 'Upload');
    // Cancelling gives up the safety copy, and a restart the reference.
    await press(popup, 'Cancel: clip');
    await expect.poll(() => countCopies(page)).toBe(0);
    await world.restart('close');
    popup = await world.session.open('popup.html');
    await press(popup, 'Try again: clip');
    await press(popup, 'Resume');
    await chooseFiles(popup, 'Choose the file again', [world.video('other.mp4')]);
    await see(popup, 'That is not the same file');
    await chooseFiles(popup, 'Choose the file again', [path]);
    await see(popup, 'Upload ID');
    expect(await sha256(world.sandbox.tubemogul.videos()[0].path)).toBe(await sha256(path));
  });

  test('of three sites one succeeds, one hangs and one rejects the title; only the failed ones are tried again', async () => {
    const world = await createWorld(browser);
    const { session, sandbox, faults } = world;
    const accounts = (await linkAllSites(world)).filter(({ site }) => site !== 'youtube');
    const popup = await session.open('popup.html');
    const submit = await prepareBatch(popup, [world.video('clip.mp4')], accounts);
    const hung = Promise.withResolvers();
    const body = JSON.stringify({ error: 'The title is not allowed.', error_code: 2204 });
    faults.setRule(({ server, carriesFile, method }) => {
      if (server === 'vimeo' && method === 'POST') return { kind: 'answer', status: 400, body };
      return server === 'peertube' && carriesFile ? { kind: 'stall', afterBytes: 100, until: hung.promise } : undefined;
    });
    await submit();
    const states = async () => (await unfinishedJobs(popup)).map(([site, { name }]) => `${site} ${name}`);
    await expect.poll(states).toEqual(['vimeo failed', 'peertube sending']);
    await see(popup, /The title is not allowed[\s\S]*Arrived[\s\S]*Upload ID/);
    await expect.poll(() => toolbarOf(popup)).toEqual(['1', expect.stringContaining('needs you')]);

    faults.setRule();
    await press(popup, 'Edit: clip');
    await fill(popup, 'Title', 'allowed');
    await press(popup, 'Send with these details');
    await expect.poll(states).toEqual(['peertube sending']);
    await faults.down('peertube');
    hung.resolve();
    await faults.up('peertube');
    await expect.poll(states).toEqual([]);
    await expect.poll(() => toolbarOf(popup)).toEqual(['', 'Reelay']);
    const titles = ['tubemogul', 'peertube', 'vimeo'].map((site) => sandbox[site].videos().map(({ title }) => title));
    expect(titles).toEqual([['clip'], ['clip'], ['allowed']]);
    expect(faults.calls.filter(({ operation }) => operation === 'upload_video')).toHaveLength(1);
  });
});
