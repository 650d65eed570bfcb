import { expect, test } from 'vitest';
import { Failure } from '../../../../utils/model/failure.ts';
import { tubemogul } from '../../../../utils/sites/tubemogul/index.ts';
import strings from '../../../../utils/sites/tubemogul/strings.en.json' with { type: 'json' };
import { dated, fail, NOW, ok, outcomeOf, PARTNER, raw, SECRET, scripted, TOKEN } from './scripted-server.ts';

const CATEGORIES = ok('<categories><category id="13">Vlogs &amp; People</category></categories>');
const statusFrom = (reply, options?) => tubemogul.status(scripted({ get_video_status: reply }, options).context, '1');

test('connects without the network, under a name that gives little of the token away', async () => {
  expect(await tubemogul.connect({}, { token: ` ${TOKEN}\n`, name: '' })).toEqual({
    identity: '',
    name: 'TubeMogul …043b',
    settings: {},
    credentials: { userToken: TOKEN },
  });
  expect((await tubemogul.connect({}, { token: 'abcd' })).name).toBe('TubeMogul …d');
  expect((await tubemogul.connect({}, { token: TOKEN, name: ' Ann ' })).name).toBe('Ann');
  expect((await outcomeOf(tubemogul.connect({}, { token: 'two words' }))).key).toBe('tubemogul_token_invalid');
});

test('describes an account', async () => {
  const sites = ok('<sites><site id="1" ready="true">One</site><site id="02" ready="false">Two</site></sites>');
  const { context } = scripted({ list_categories: CATEGORIES, list_available_sites: sites });
  expect(await tubemogul.describe(context)).toMatchObject({
    categories: [{ id: '13', label: 'Vlogs & People' }],
    destinations: [
      { id: '1', name: 'One', ready: true },
      { id: '02', name: 'Two', ready: false },
    ],
    credentialsUrl: `https://www.site.test/myaccount/partner/?pid=${PARTNER}`,
  });
});

test('does without a list of sites, but does not mistake a busy server for one that has none', async () => {
  const describe = (reply) =>
    tubemogul.describe(scripted({ list_categories: CATEGORIES, list_available_sites: reply }).context);
  expect((await describe(fail(1))).destinations).toEqual([]);
  expect((await describe(raw('', 404))).destinations).toEqual([]);
  expect((await outcomeOf(describe(raw('', 503)))).kind).toBe('temporary');
});

test('keeps ids and titles as text, through a byte-order mark, entities, CDATA and other spellings', async () => {
  const reply = raw(`\ufeff\n<?xml version="1.0"?><response status="OK"><uploads>
    <upload><uploadid>007</uploadid><title>1e3</title><filename>a.mp4</filename><size>5</size><date>60</date></upload>
    <upload id="8"><Title>a <![CDATA[<b>&amp;]]> &amp;lt;&#233;&#x1F3AC;</Title><date>2009-01-01 00:01:01</date></upload>
    <upload><upload_id>9</upload_id><date>1970-01-01T01:02:00+01:00</date></upload></uploads></response>`);
  expect(await tubemogul.list(scripted({ list_uploads: reply }).context)).toEqual([
    { remoteId: '007', title: '1e3', fileName: 'a.mp4', size: 5, arrivedAt: 60_000 },
    { remoteId: '8', title: 'a <b>&amp; &lt;é🎬' },
    { remoteId: '9', title: '', arrivedAt: 120_000 },
  ]);
});

test.each([
  [fail(1), 'refused', 'tubemogul_error_method'],
  [fail(2), 'setup', 'tubemogul_error_argument'],
  [fail(3), 'setup', 'tubemogul_error_secret'],
  [fail(4), 'setup', 'tubemogul_error_clock'],
  [fail(5), 'setup', 'tubemogul_error_partner'],
  [{ ...fail(6), status: 401 }, 'account', 'tubemogul_error_token'],
  [raw('<response status="fail"><error><code>6</code></error></response>'), 'account', 'tubemogul_error_token'],
  [fail(77), 'refused', 'tubemogul_error_unlisted'],
  [raw('<response stat="fail"/>'), 'refused', 'tubemogul_error_unexplained'],
  [raw('<!DOCTYPE html><html><body>Hello</body></html>'), 'temporary', 'tubemogul_reply_html'],
  [raw('<h1>Bad gateway</h1>', 502), 'temporary', 'tubemogul_reply_html'],
  [raw('<html>Not found', 404), 'setup', 'tubemogul_reply_html'],
  [raw(' \n'), 'temporary', 'tubemogul_reply_empty'],
  [raw('<response stat="ok"><status>1</sta'), 'temporary', 'tubemogul_reply_broken'],
  [raw('{"ok":true}'), 'temporary', 'tubemogul_reply_foreign'],
  [raw('<rss/>'), 'temporary', 'tubemogul_reply_foreign'],
  [raw('<response/>'), 'temporary', 'tubemogul_reply_foreign'],
  [raw('<response status="ok"/>'), 'temporary', 'tubemogul_reply_incomplete'],
  [raw('', 500), 'temporary', 'http_server_error'],
  [raw('<html>Slow down', 429), 'limited', 'http_rate_limited'],
  [new Failure('unreachable', { key: 'http_unreachable' }), 'unreachable', 'http_unreachable'],
])('failure %#', async (reply, kind, key) => {
  expect(await outcomeOf(statusFrom(reply))).toMatchObject({ kind, key });
});

test.each([
  raw('<html>', 503),
  new Failure('unreachable', { key: 'http_unreachable' }),
  new Failure('temporary', { key: 'http_redirected' }),
])('says that the original service has shut down only of its own address: %#', async (reply) => {
  const settings = { apiAddress: 'https://api.tubemogul.com/api/v3/' };
  expect(strings[(await outcomeOf(statusFrom(reply, { settings }))).key]).toMatch(/has shut down/);
  expect((await outcomeOf(statusFrom(reply))).key).not.toBe('tubemogul_unreachable');
});

test('gives each documented status its phase and a sentence of its own', async () => {
  const failed =
    '0 7 10 12 13 14 15 16 17 20 30 31 40 50 60 70 80 90 100 101 102 103 104 105 106 107 110 112 113 114 115 116';
  const sentences = [];
  for (const [phase, codes] of Object.entries({ failed, removed: '108 109', unconfirmed: '111' })) {
    for (const code of codes.split(' ')) {
      const { standing } = await statusFrom(ok(`<status>${code}</status>`));
      expect(standing.phase, code).toBe(phase);
      sentences.push(strings[standing.reason.key]);
    }
  }
  expect(new Set(sentences.filter(Boolean)).size).toBe(35);
});

test('reports each launch, with links only to the web and an unknown code by its number', async () => {
  const site = (id, status, more = '') => `<site><siteid>${id}</siteid><status>${status}</status>${more}</site>`;
  const sites = [
    site(1, 1, '<message/><videourl>https://example.com/v?a=1&amp;b=2</videourl>'),
    site(2, 10, '<message>Bad login</message><videourl>javascript:alert(1)</videourl>'),
    site(3, 117, `<videourl>https://example.com/${TOKEN}</videourl>`),
  ];
  expect(await statusFrom(ok(`<status>5</status><sites>${sites.join('')}</sites>`))).toEqual({
    standing: { phase: 'pending' },
    launches: [
      { id: '1', standing: { phase: 'done', url: 'https://example.com/v?a=1&b=2' } },
      {
        id: '2',
        standing: {
          phase: 'failed',
          reason: { key: 'tubemogul_status_10' },
          detail: 'Bad login',
          needsCredentials: true,
        },
      },
      {
        id: '3',
        standing: { phase: 'unconfirmed', reason: { key: 'tubemogul_status_unlisted', values: { code: '117' } } },
      },
    ],
  });
});

test('reads statistics, leaving out what a site does not give', async () => {
  const figures = ok(`<video value="Pets" id="3"><site id="1"><cumulative_views>20</cumulative_views>
    <cumulative_comments>0</cumulative_comments><!-- some sites --><cumulative_ratings>2</cumulative_ratings>
    <rating>4.70</rating><last_updated>2009-01-01 00:01:01</last_updated></site>
    <site id="3"><cumulative_views>9</cumulative_views><rating/></site></video>`);
  const { context } = scripted({ list_upload_video_stats: [figures, fail(30), fail(10), fail(20)] });
  const ask = () => tubemogul.statistics(context, '3');
  expect(await ask()).toEqual([
    { destinationId: '1', views: 20, comments: 0, ratings: 2, averageRating: 4.7, updated: '2009-01-01 00:01:01' },
    { destinationId: '3', views: 9 },
  ]);
  expect(await ask()).toEqual([]);
  expect((await outcomeOf(ask())).key).toBe('tubemogul_error_upload_id');
  expect((await outcomeOf(ask())).key).toBe('tubemogul_error_not_own');
});

test('corrects a clock that is an hour off, and remembers', async () => {
  const later = NOW + 3600;
  const get_video_status = ({ date }) => dated(Number(date) === later ? ok('<status>1</status>') : fail(4), later);
  const { context, requests } = scripted({ get_video_status });
  await tubemogul.status(context, '1');
  await tubemogul.status(context, '1');
  expect(requests.map(({ fields }) => Number(fields.date))).toEqual([NOW, later, later]);
});

test('names the clock after one correction that does not help', async () => {
  const { context, methods } = scripted({ get_video_status: dated(fail(4), NOW + 3600) });
  expect((await outcomeOf(tubemogul.status(context, '1'))).key).toBe('tubemogul_error_clock');
  expect(methods).toHaveLength(2);
});

test('logs every call, answered or not, and lets no echoed credential into the log or an error', async () => {
  const userToken = 'a+b/c&d=efghijkl';
  const echo = fail(77, `${SECRET.toUpperCase()} ${encodeURIComponent(userToken)} ${userToken.replace('&', '&amp;')}`);
  const dead = new Failure('unreachable', { key: 'http_timeout' });
  const { context, log, requests } = scripted({ get_video_status: [echo, dead] }, { credentials: { userToken } });
  const { reason } = await outcomeOf(tubemogul.status(context, '1'));
  await outcomeOf(tubemogul.status(context, '1'));
  expect(reason.values).toMatchObject({ code: '77', message: '[secret] …ijkl …ijkl' });
  const entry = {
    at: NOW * 1000,
    method: 'get_video_status',
    url: context.settings.apiAddress,
    signed: `user_token=…ijkl&method=get_video_status&partner_id=${PARTNER}&date=${NOW}&upload_id=1`,
    digest: requests[0].fields.auth,
  };
  expect(log).toEqual([
    { ...entry, status: 200, reply: fail(77, '[secret] …ijkl …ijkl').body },
    { ...entry, reply: '' },
  ]);
  expect(JSON.stringify(requests)).not.toContain(SECRET);
});
