import { describe, test } from 'vitest';
import { waitFor } from '../../scripts/browser/wait.ts';
import { ask } from '../../scripts/journey/inside.ts';
import { sha256 } from '../../scripts/journey/walk-through.ts';
import { DIRECT_SITES, linkAllSites, prepareBatch, unfinishedJobs } from './batch.ts';
import { BROWSERS, createWorld } from './world.ts';

const SLOW_MS = 120_000;

async function closeViews({ browser }) {
  for (const page of await browser.pages()) {
    // Firefox still lists a sign-in window that has closed.
    if (await page.evaluate(() => location.protocol.endsWith('extension:')).catch(() => false)) await page.close();
  }
}

test.concurrent('a reply wakes a worker that has idled out with no debugger attached', async ({
  expect,
  onTestFinished,
}) => {
  const world = await createWorld('chromium', { finished: onTestFinished });
  const { session, faults } = world;
  const { account } = await world.link();
  const submit = await prepareBatch(await session.open('popup.html'), [world.video('clip.mp4')], [account]);
  const idled = Promise.withResolvers();
  faults.setRule(({ carriesFile }) => (carriesFile ? { kind: 'hold-reply', until: idled.promise } : undefined));
  await submit();
  await closeViews(session);
  await waitFor('the worker to idle out', async () => !(await session.isRunning('worker')), 150_000);
  idled.resolve();
  await waitFor('a status call', () => faults.calls.some(({ operation }) => operation === 'get_video_status'));
  const operations = faults.calls.map(({ operation }) => operation);
  expect(operations.filter((name) => name === 'upload_video' || name === 'list_uploads')).toEqual(['upload_video']);
});

// Both browsers at once, since they spend two minutes doing nothing.
describe.concurrent.each(BROWSERS)('%s', (browser) => {
  test('with no view open, a slow reply, a stall and long processing all end well and hold up no other site', async ({
    expect,
    onTestFinished,
  }) => {
    const world = await createWorld(browser, { finished: onTestFinished });
    const { session, sandbox, faults } = world;
    const accounts = await linkAllSites(world);
    const path = world.video('slow.mp4', 30_000_000);
    const popup = await session.open('popup.html');
    const submit = await prepareBatch(popup, [path], accounts);
    sandbox.youtube.settings.processingMs = SLOW_MS - 30_000;
    const replied = Promise.withResolvers();
    const retried = Promise.withResolvers();
    const sends = (server) => faults.calls.filter((call) => call.carriesFile && call.server === server);
    faults.setRule(({ carriesFile, server }) => {
      if (server === 'tubemogul-upload') {
        return { kind: 'hold-reply', until: replied.promise, onReached: () => setTimeout(replied.resolve, SLOW_MS) };
      }
      if (server !== 'vimeo-upload') return undefined;
      if (sends(server).length > 0) return void retried.resolve();
      return carriesFile ? { kind: 'stall', afterBytes: 1_000_000, until: retried.promise } : undefined;
    });
    await submit();
    await closeViews(session);

    await waitFor('PeerTube', () => sandbox.peertube.videos()[0]?.path, 60_000);
    await replied.promise;
    await waitFor(
      'a status call',
      () => faults.calls.some(({ operation }) => operation === 'get_video_status'),
      60_000,
    );

    const page = await session.open('options.html#security');
    const phases = async () => (await ask(page, 'queue', { limit: 1 })).recent.map(({ standing }) => standing.phase);
    await expect.poll(phases).toEqual(['done', 'done', 'done', 'done']);
    expect(await unfinishedJobs(page)).toEqual([]);
    expect(sends('tubemogul-upload')).toHaveLength(1);
    expect(sends('vimeo-upload').length).toBeGreaterThan(1);
    for (const site of ['tubemogul', ...DIRECT_SITES]) {
      expect(await Promise.all(sandbox[site].videos().map((video) => sha256(video.path)))).toEqual([
        await sha256(path),
      ]);
    }
  });
});
