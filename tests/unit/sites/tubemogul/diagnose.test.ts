import { expect, test } from 'vitest';
import { Failure } from '../../../../utils/model/failure.ts';
import { diagnose } from '../../../../utils/sites/tubemogul/diagnose.ts';
import { dated, fail, NOW, ok, raw, SECRET, scripted } from './scripted-server.ts';

const timely = (...replies) => replies.map((reply) => dated(reply, NOW));

async function findings(list_categories, credentials = {}) {
  const found = await diagnose(scripted({ list_categories }, { credentials }).context);
  return found
    .map(({ check, result, problem }) => `${check}:${problem?.reason.key.replace('tubemogul_', '') ?? result}`)
    .join(' ');
}

test.each([
  ['address:passed clock:passed secret:passed token:passed', timely(ok())],
  ['address:http_unreachable', new Failure('unreachable', { key: 'http_unreachable' })],
  ['address:reply_html', raw('<html>')],
  ['address:passed clock:error_clock', fail(4)],
  [
    'address:passed clock:clock_behind secret:passed token:passed',
    [fail(4), ok()].map((reply) => dated(reply, NOW + 3600)),
  ],
  ['address:passed clock:passed secret:error_secret', timely(fail(3))],
  ['address:passed clock:skipped secret:error_partner', fail(5)],
  ['address:passed clock:passed secret:passed token:error_token', timely(fail(6), fail(3))],
  ['address:passed clock:passed secret:skipped token:error_token', timely(fail(6), fail(6))],
])('finds %s', async (expected, replies) => {
  expect(await findings(replies)).toBe(expected);
});

test.each([
  ['secret:passed token:skipped', timely(fail(6), fail(3))],
  ['secret:skipped token:skipped', timely(fail(6), fail(6))],
  ['secret:error_secret', timely(fail(3))],
])('with no account yet, finds %s', async (expected, replies) => {
  expect(await findings(replies, { userToken: '' })).toBe(`address:passed clock:passed ${expected}`);
});

test('the call that is signed wrongly on purpose still keeps the real secret out of the log', async () => {
  const { context, log } = scripted({ list_categories: [fail(6), fail(3, `Expected ${SECRET}`)] });
  await diagnose(context);
  expect(log[1].reply).toContain('Expected [secret]');
});
