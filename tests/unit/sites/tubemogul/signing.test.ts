import { expect, test } from 'vitest';
import { tubemogul } from '../../../../utils/sites/tubemogul/index.ts';
import { encodeQuery, sign } from '../../../../utils/sites/tubemogul/signature.ts';
import { sentFileName } from '../../../../utils/sites/tubemogul/spelling.ts';
import vectors from '../../../fixtures/tubemogul-signatures.json' with { type: 'json' };
import { DETAILS, jobOn, ok, outcomeOf, PARTNER, scripted, TOKEN, UPLOAD_TOKEN } from './scripted-server.ts';

test.each(vectors.calls)('signs $fields.method as PHP does', async ({ fields, query, auth }) => {
  expect(encodeQuery(Object.entries(fields))).toBe(query);
  expect(await sign(vectors.secretKey, query)).toBe(auth);
});

test('sends the vectors’ very bytes as POST bodies', async () => {
  const script = { get_video_status: ok('<status>1</status>'), launch_video: ok('<status>Success</status>') };
  const { context, requests } = scripted(script, { now: 1189384112 });
  await tubemogul.status(context, '3098');
  const details = { ...DETAILS, ...vectors.calls[1].fields };
  await tubemogul.launcher.launch(context, { remoteId: '3098', details, destinationId: '1', perhapsOrdered: false });
  const url = context.settings.apiAddress;
  expect(requests).toMatchObject(
    vectors.calls.map(({ query, auth }) => ({ method: 'POST', url, body: `${query}&auth=${auth}` })),
  );
});

test.each(vectors.uploads)('signs an upload of $fileName, in the specification’s order', async (vector) => {
  const { date, title, fileName, auth } = vector;
  const job = jobOn(scripted({}).context, {
    details: { title: title.normalize('NFD') },
    name: fileName.normalize('NFD'),
  });
  expect((await job.send()).request.body).toEqual({
    kind: 'multipart',
    before: Object.entries({
      user_token: TOKEN,
      method: 'upload_video',
      partner_id: PARTNER,
      date,
      title,
      token: UPLOAD_TOKEN,
      tags: 'dog, cat, farm',
      description: 'my dog attacks my cat',
      category: '13',
    }),
    field: 'file',
    fileName,
    after: [['auth', auth]],
  });
});

test('the first digest that the specification prints is that of an older method name and two line wraps', async () => {
  const stale = vectors.calls[0].query.replace('get_video_status', 'getVideoStatus').replace(/&(method|date)/g, ' &$1');
  expect(await sign(vectors.secretKey, stale)).toBe('62c5bbc4e618b7491bc654d48fedd2a5937f7185');
});

test.each([
  ['CLIP.MP4', 'CLIP.MP4'],
  ['動画.mp4', '動画.mp4'],
  ['a"b\\c/d.mp4', 'a_b_c_d.mp4'],
  ['a%22b%0Ac 50%.mp4', 'a_22b_0Ac 50%.mp4'],
  [' a\r\nb\0.mp4', 'a b .mp4'],
  ['a\ud800.mp4', 'a\ufffd.mp4'],
  [`${'🎬'.repeat(100)}.mpeg`, `${'🎬'.repeat(62)}.mpeg`],
])('sends the file name %j as %j', (name, sent) => {
  expect(sentFileName(name)).toBe(sent);
});

test('keeps tags that just fit within the limit', async () => {
  const tags = `${'a'.repeat(128)},${'b'.repeat(127)}`;
  const { request } = await jobOn(scripted({}).context, { details: { tags } }).send();
  expect(request.body.before).toContainEqual(['tags', tags]);
});

test.each([
  [{ description: `${'a'.repeat(2998)}\nb` }, 'tubemogul_description_too_long'],
  [{ title: '\x01' }, 'check_title_required'],
])('refuses, before any call, text that would not do as it is sent (%#)', async (details, key) => {
  const { context, methods } = scripted({});
  expect(await outcomeOf(jobOn(context, { details }).send())).toMatchObject({ kind: 'refused', key });
  expect(methods).toEqual([]);
});
