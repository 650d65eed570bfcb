import { expect, test } from 'vitest';
import { pollInterval } from '../../../utils/library/watcher.ts';
import { checkUpload } from '../../../utils/model/check.ts';
import { BLANK_DETAILS } from '../../../utils/model/details.ts';
import { plan } from '../../../utils/queue/plan.ts';
import { stateAfter } from '../../../utils/queue/retry.ts';
import { tubemogul } from '../../../utils/sites/tubemogul/index.ts';

const job = (id, accountId, more = {}) => ({
  id,
  accountId,
  kind: 'upload',
  state: { name: 'queued' },
  details: { title: id },
  file: { name: id, size: 1 },
  ...more,
});
const many = (accountId, length) => Array.from({ length }, (_, at) => job(`${accountId}${at}`, accountId));
const planFor = (jobs, more = {}) =>
  plan({ jobs, now: 0, paused: false, siteOf: () => 'site', isBusy: () => false, isReady: () => false, ...more });
const ids = (jobs) => jobs.map(({ id }) => id);
const moment = { now: 0, online: true, random: 0 };

test('one account never takes every connection', () => {
  const hanging = many('a', 20).map((each, at) => (at < 5 ? { ...each, state: { name: 'sending' } } : each));
  expect(ids(planFor([...hanging, job('b', 'b')], { isReady: () => true }).send)).toEqual(['b']);
});

test('accounts that hang leave the last connection to one that has none', () => {
  const sending = (each, at) => (at < 3 ? { ...each, state: { name: 'sending' } } : each);
  const hanging = [...many('a', 9).map(sending), ...many('b', 9).map((each, at) => sending(each, at + 1))];
  expect(planFor(hanging, { isReady: () => true }).send).toEqual([]);
  expect(ids(planFor([...hanging, job('c', 'c')], { isReady: () => true }).send)).toEqual(['c']);
});

const titled = (title) => ({ details: { title } });
const ofFile = (name) => ({ file: { name, size: 9 } });

test.each([
  [ofFile('same.mp4'), ofFile('same.mp4')],
  [ofFile('\u00dcber.mp4'), ofFile('U\u0308ber.mp4')],
  [titled('Day one'), titled('Day one')],
  [titled('Day one'), titled('Day  one ')],
])('uploads that a site could not tell apart go one at a time: %j and %j', (one, twin) => {
  expect(ids(planFor([job('1', 'a', one), job('2', 'a', twin), job('3', 'b', twin)]).start)).toEqual(['1', '3']);
});

test('a rate limit holds its whole account and no other', () => {
  const limited = job('1', 'a', { state: { name: 'waiting', problem: { kind: 'limited' }, until: 500 } });
  const { start, nextAt } = planFor([limited, job('2', 'a'), job('3', 'b')]);
  expect([ids(start), nextAt]).toEqual([['3'], 500]);
});

test('a quota on uploads holds no launch, though a rate limit does', () => {
  const limited = (until) => job('1', 'a', { state: { name: 'waiting', problem: { kind: 'limited' }, until } });
  const others = [job('2', 'a'), job('3', 'a', { kind: 'launch' })];
  expect(ids(planFor([limited(20 * 86_400_000), ...others]).start)).toEqual(['3']);
  expect(planFor([limited(60_000), ...others]).start).toEqual([]);
});

test('retries back off with jitter, honour Retry-After, and stop where they cannot succeed', () => {
  const temporary = { kind: 'temporary' };
  expect([0, 1].map((random) => stateAfter(temporary, 3, 0, { ...moment, random }).until)).toEqual([2000, 4000]);
  expect(stateAfter(temporary, 99, 0, { ...moment, random: 1 }).until).toBe(300_000);
  expect(stateAfter({ kind: 'limited', retryAt: 70_000 }, 1, 0, moment).until).toBe(70_000);
  expect(stateAfter({ kind: 'refused' }, 1, 0, moment).name).toBe('failed');
  expect(stateAfter(temporary, 12, 12, moment).name).toBe('failed');
  expect(stateAfter({ kind: 'account' }, 1, 0, moment)).toEqual({ name: 'waiting', problem: { kind: 'account' } });
});

test('polling backs off to five minutes', () => {
  expect([pollInterval(1, 1000), pollInterval(9, 120_000), pollInterval(99, 9e6)]).toEqual([2000, 30_000, 300_000]);
});

test('a line break counts as two characters in a TubeMogul description', () => {
  const details = { ...BLANK_DETAILS, title: 't', tags: 'a, b', category: '1', description: `${'x'.repeat(2998)}\nx` };
  expect(checkUpload(tubemogul.baseProfile, details)).toEqual([
    { field: 'description', reason: { key: 'check_too_long', values: { length: 3001, max: 3000 } } },
  ]);
});
