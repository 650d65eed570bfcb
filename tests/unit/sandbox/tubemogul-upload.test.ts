import { randomBytes } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeOf, DETAILS, startWithClient, textOf } from './harness.ts';

const filesIn = (dataDir, folder) => readdirSync(join(dataDir, 'tubemogul', folder));

test('stores the bytes and every field', async () => {
  const { upload, call, site } = await startWithClient();
  const bytes = randomBytes(9_000_000);
  const id = textOf(await upload({ bytes, name: '動画.MP4' }), 'uploadid');
  const [video] = site.videos();
  expect(video).toMatchObject({ ...DETAILS, id, owner: 'ann', fileName: '動画.MP4', size: bytes.length });
  expect(readFileSync(video.path).equals(bytes)).toBe(true);
  expect(textOf(await call('list_uploads'), 'size')).toBe('9000000');
});

test.each([
  [{ title: ' ' }, 10],
  [{ title: '🎬'.repeat(256) }, 'ok'],
  [{ title: 'x'.repeat(257) }, 10],
  [{ description: 'x'.repeat(3000) }, 'ok'],
  [{ description: 'x'.repeat(3001) }, 10],
  [{ bytes: '' }, 10],
  [{ tags: 'dog, Dog,' }, 20],
  [{ category: '2' }, 30],
  [{ bytes: 'x'.repeat(10) }, 'ok'],
  [{ bytes: 'x'.repeat(11) }, 40],
  [{ name: 'pets.webm' }, 60],
  [{ token: '1342342083' }, 70],
  [{ campaign_id: '7' }, 80],
])('applies rule %# and keeps only what it accepts', async (options, code) => {
  const { upload, site, dataDir } = await startWithClient();
  site.settings.maxFileBytes = 10;
  expect(codeOf(await upload(options))).toBe(code);
  expect(filesIn(dataDir, 'videos')).toHaveLength(code === 'ok' ? 1 : 0);
  expect(filesIn(dataDir, 'incoming')).toEqual([]);
});

test('a token serves one upload, by its own user, on the upload host', async () => {
  const { prepareUpload, upload, post, site, user } = await startWithClient();
  const { form, host } = await prepareUpload();
  expect(codeOf(await post(form))).toBe(1);
  expect(codeOf(await post('method=list_categories', host))).toBe(1);
  expect(codeOf(await post(form, host))).toBe('ok');
  expect(codeOf(await post(form, host))).toBe(70);
  const other = site.addUser('bob');
  expect(codeOf(await upload({ user_token: other.token, ticket: { user_token: user.token } }))).toBe(70);
});

test('refuses the same bytes from the same user, even when both copies arrive together', async () => {
  const { upload, site } = await startWithClient();
  const bytes = randomBytes(100_000);
  const replies = await Promise.all([upload({ bytes }), upload({ bytes, name: 'other.mp4' })]);
  expect(replies.map(codeOf).sort()).toEqual([50, 'ok']);
  expect(codeOf(await upload({ bytes, user_token: site.addUser('bob').token }))).toBe('ok');
  bytes[50_000] ^= 1;
  expect(codeOf(await upload({ bytes }))).toBe('ok');
  site.settings.refuseDuplicates = false;
  expect(codeOf(await upload({ bytes }))).toBe('ok');
});

test('follows the settings for monthly uploads, processing and list_uploads', async () => {
  const { upload, call, site } = await startWithClient();
  Object.assign(site.settings, { monthlyUploads: 1, processingMs: Infinity, hasListUploads: false });
  const upload_id = textOf(await upload(), 'uploadid');
  expect(codeOf(await upload({ bytes: 'another' }))).toBe(90);
  expect(codeOf(await call('list_uploads'))).toBe(1);
  expect(textOf(await call('get_video_status', { upload_id }), 'status')).toBe('5');
  site.settings.processingMs = 0;
  expect(textOf(await call('get_video_status', { upload_id }), 'status')).toBe('1');
});

test('a cut upload leaves nothing and spends its token', async () => {
  const { prepareUpload, post, site, dataDir } = await startWithClient();
  const { form, host } = await prepareUpload({ bytes: randomBytes(200_000) });
  const encoded = new Response(form);
  const body = Buffer.from(await encoded.arrayBuffer());
  const headers = { 'content-type': encoded.headers.get('content-type'), 'content-length': body.length };
  const cut = request(host, { method: 'POST', headers }).on('error', () => {});
  cut.write(body.subarray(0, 100_000));
  await expect.poll(() => filesIn(dataDir, 'incoming')).toHaveLength(1);
  cut.destroy();
  await expect.poll(() => filesIn(dataDir, 'incoming')).toEqual([]);
  expect(site.videos()).toEqual([]);
  expect(codeOf(await post(form, host))).toBe(70);
});

test('users and videos survive a restart, also after a half-written line', async () => {
  const first = await startWithClient();
  await first.upload();
  await first.sandbox.close();
  appendFileSync(join(first.dataDir, 'tubemogul', 'journal.jsonl'), '{"video":{"id"');

  const second = await startWithClient({ dataDir: first.dataDir });
  expect(second.user).toEqual(first.user);
  expect(codeOf(await second.upload())).toBe(50);
  await second.upload({ bytes: 'another' });
  const third = await startWithClient({ dataDir: first.dataDir });
  expect(third.site.videos().map((video) => video.id)).toEqual(['1001', '1002']);
});
