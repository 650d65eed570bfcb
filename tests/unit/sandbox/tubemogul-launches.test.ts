import { expect, test } from 'vitest';
import { codeOf, DETAILS, startWithClient, textOf } from './harness.ts';

const statusesIn = (xml) =>
  Object.fromEntries([...xml.matchAll(/<siteid>(\d+)<\/siteid><status>(\d+)/g)].map(([, id, code]) => [id, +code]));

async function startWithVideo() {
  const client = await startWithClient();
  const upload_id = textOf(await client.upload(), 'uploadid');
  const ask = (method, args) => client.call(method, { upload_id, ...args });
  return {
    ...client,
    ask,
    launch: async (site_id, args) => codeOf(await ask('launch_video', { ...DETAILS, site_id, ...args })),
    statuses: async () => statusesIn(await ask('get_video_status')),
  };
}

test('a launch is pending, then live at a page that says it is simulated', async () => {
  const { launch, statuses, ask, site } = await startWithVideo();
  site.settings.launchMs = Infinity;
  expect(await launch(1)).toBe('ok');
  expect(await statuses()).toEqual({ 1: 5 });
  expect(await launch(1)).toBe(40);
  expect(codeOf(await ask('list_upload_video_stats'))).toBe(30);
  site.settings.launchMs = 0;
  expect(await statuses()).toEqual({ 1: 1 });
  const views = textOf(await ask('list_upload_video_stats'), 'cumulative_views');
  const page = await fetch(textOf(await ask('get_video_status'), 'videourl'));
  expect(await page.text()).toContain(`Simulated figures: ${views} views`);
});

test('the busy site takes the second launch, and the hook overrides any outcome', async () => {
  const { launch, statuses, site } = await startWithVideo();
  site.settings.launchOutcome = ({ siteId }) => (siteId === 2 ? 114 : undefined);
  await launch(2);
  await launch(3);
  expect(await statuses()).toEqual({ 2: 114, 3: 60 });
  await launch(3);
  expect(await statuses()).toEqual({ 2: 114, 3: 1 });
});

test('refuses launches with the documented codes', async () => {
  const { launch, ask, site } = await startWithVideo();
  Object.assign(site.settings, { tooLongFor: [2], applicationNeededFor: [3], monthlyLaunches: 1 });
  expect(await ask('list_available_sites')).toContain('<site id="5" ready="false">');
  expect(await launch(1, { title: '' })).toBe(10);
  expect(await launch(1, { tags: 'one' })).toBe(20);
  expect(await launch(1, { category: '99' })).toBe(30);
  expect([await launch(5), await launch(99)]).toEqual([40, 40]);
  expect(await launch(1, { user_token: site.addUser('bob').token })).toBe(50);
  expect([await launch(2), await launch(3), await launch(1), await launch(4)]).toEqual([60, 70, 'ok', 80]);
});

test('recalls from one site or all, except where there is no recall, and launches again', async () => {
  const { launch, statuses, ask } = await startWithVideo();
  for (const id of [1, 2, 4]) await launch(id);
  expect(codeOf(await ask('recall_video', { site_id: 3 }))).toBe(105);
  expect(statusesIn(await ask('recall_video', { site_id: 1 }))).toEqual({ 1: 1 });
  expect(statusesIn(await ask('recall_video'))).toEqual({ 2: 1, 4: 110 });
  await launch(1);
  expect(await statuses()).toEqual({ 1: 1, 2: 108, 4: 1 });
});

test("shows nothing of another user's video", async () => {
  const { ask, site } = await startWithVideo();
  const bob = { user_token: site.addUser('bob').token };
  expect(codeOf(await ask('get_video_status', bob))).toBe(10);
  expect(codeOf(await ask('recall_video', bob))).toBe(10);
  expect(codeOf(await ask('list_upload_video_stats', bob))).toBe(20);
  expect(codeOf(await ask('list_upload_video_stats', { upload_id: '7' }))).toBe(10);
  expect(await ask('list_uploads', bob)).toContain('<uploads></uploads>');
});
