import { expect, test } from 'vitest';
import { codeOf, startWithClient } from './harness.ts';

const TOKEN = 'bc54a4fa3520f3f36f08a54a4efe043b';
const PARTNER = '6bb13cb12d3f3926e927679b1b7c43547dd6af10';
const QUERY = `user_token=${TOKEN}&method=get_video_status&partner_id=${PARTNER}&date=1189384112&upload_id=3098`;

async function startIn2007() {
  const client = await startWithClient();
  client.site.addUser('spec', { token: TOKEN });
  client.site.settings.clockWindowMs = Infinity;
  return client;
}

test("accepts the digest of the specification's inputs, and not its misprinted one", async () => {
  const { post } = await startIn2007();
  // Code 10 is past authentication: there is no upload 3098.
  expect(codeOf(await post(`${QUERY}&auth=2f4aded9dc0707970ba780fee91cb3cceae36463`))).toBe(10);
  expect(codeOf(await post(`${QUERY}&auth=62c5bbc4e618b7491bc654d48fedd2a5937f7185`))).toBe(3);
});

test.each([
  ['my pets', 'pets.mpeg', 'b80c1c1298262196854f39afda631d631bda245d', 'ok'],
  ['Café & 猫 100%', 'Über 50%.MP4', 'dd5dcac438edb3fc2fffa0fa6a167911bcc10206', 'ok'],
  ['my pets', 'pets.mpeg', '779a0ea80841e7f3ec4a525449bd9150667680a2', 3],
])('upload of %s as %s signed %s gives %s', async (title, name, auth, code) => {
  const { upload } = await startIn2007();
  expect(codeOf(await upload({ user_token: TOKEN, date: '1189384519', title, name, auth }))).toBe(code);
});

test('verifies the bytes that were sent, with auth last', async () => {
  const { post, sign } = await startIn2007();
  expect(codeOf(await post(`${QUERY}&note=a%20b&auth=${sign(`${QUERY}&note=a+b`)}`))).toBe(3);
  expect(codeOf(await post(`${QUERY}&auth=${sign(QUERY)}&upload_id=1`))).toBe(3);
  expect(codeOf(await post(`${QUERY}&auth=${sign(QUERY).toUpperCase()}`))).toBe(3);
});

test('checks method, arguments, partner, signature, date and token in that order', async () => {
  const { call, site } = await startWithClient();
  const wrong = { user_token: 'nobody', date: '1', auth: 'bad', partner_id: 'other' };
  const { user_token, date, auth } = wrong;
  expect(codeOf(await call('constructor', { ...wrong, date: '' }))).toBe(1);
  expect(codeOf(await call('which_host', { ...wrong, date: '' }))).toBe(2);
  expect(codeOf(await call('which_host', wrong))).toBe(5);
  expect(codeOf(await call('which_host', { user_token, date, auth }))).toBe(3);
  expect(codeOf(await call('which_host', { user_token, date }))).toBe(4);
  expect(codeOf(await call('which_host', { user_token }))).toBe(6);
  expect(site.refusals.which_host).toEqual({ 2: 1, 3: 1, 4: 1, 5: 1, 6: 1 });
});

test.each([
  ['a"b.mp4', 'a%22b.mp4'],
  ['a\\b.mp4', 'b.mp4'],
  ['a/b.mp4', 'b.mp4'],
])('sees the file name %s as %s', async (name, seen) => {
  const { upload, site } = await startWithClient();
  expect(codeOf(await upload({ name }))).toBe(3);
  expect(codeOf(await upload({ name, signedName: seen }))).toBe('ok');
  expect(site.videos().map((video) => video.fileName)).toEqual([seen]);
});

test('a clock offset moves both the window and the Date header', async () => {
  const { call, site } = await startWithClient();
  site.settings.clockOffsetMs = 3_600_000;
  expect(codeOf(await call('list_categories'))).toBe(4);
  const date = Date.parse((await fetch(site.values.apiAddress)).headers.get('date')) / 1000;
  expect(codeOf(await call('list_categories', { date: String(date) }))).toBe('ok');
});

test('a revoked token stays dead when its user is linked again', async () => {
  const { call, upload, site, user } = await startWithClient();
  await upload();
  site.revoke(user.token);
  const { token } = site.addUser(user.name);
  expect(codeOf(await call('list_uploads'))).toBe(6);
  expect(await call('list_uploads', { user_token: token })).toContain('<uploadid>1001</uploadid>');
});
