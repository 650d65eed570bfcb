import { mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { inspect } from '../../../utils/transfer/inspect.ts';
import { createSends } from '../../../utils/transfer/sends.ts';
import { openWire } from '../../../utils/transfer/wire.ts';

const REQUEST = {
  method: 'POST',
  url: 'http://127.0.0.1/',
  headers: {},
  body: { kind: 'multipart', before: [], field: 'file', fileName: 'a.mp4', after: [] },
};

/** A wire over an XHR whose events the test fires. */
function scriptedWire(source = { blob: new Blob(['video']) }) {
  const xhr = { upload: {}, open() {}, send: vi.fn(), abort() {} };
  vi.useFakeTimers();
  vi.stubGlobal('XMLHttpRequest', new Proxy(Object, { construct: () => xhr }));
  const ended = vi.fn();
  const wire = openWire(REQUEST, source);
  void wire.outcome.then(ended);
  return { xhr, wire, ended };
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a send with no progress for 30 seconds is a stall that seems early', async () => {
  const { xhr, ended } = scriptedWire();
  xhr.upload.onprogress({ loaded: 1, total: 9 });
  await vi.advanceTimersByTimeAsync(29_000);
  expect(ended).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1000);
  expect(ended.mock.lastCall[0]).toMatchObject({ problem: { reason: { key: 'transfer_stalled' } }, seemsEarly: true });
});

test.each([
  ['early', 'cut', [1, 2, 3], true],
  ['early', 'paused', [1, 2, 3], true],
  ['before it has a speed', 'cut', [1], false],
  ['near its end', 'cut', [97, 98, 99], false],
  ['while Firefox repeats it', 'cut', [98, 99, 100, 1, 2, 3], false],
  ['while Firefox repeats it', 'paused', [97, 98, 99, 1, 2, 3], false],
  ['while Firefox repeats it', 'stalled', [98, 99, 100, 1], false],
])('a send that ends %s, %s after the percentages %j, seems early: %s', async (_when, how, progress, seemsEarly) => {
  const { xhr, wire } = scriptedWire();
  for (const loaded of progress) {
    vi.advanceTimersByTime(1000);
    xhr.upload.onprogress({ loaded, total: 100 });
  }
  ({ cut: xhr.onerror, stalled: vi.runAllTimers, paused: () => wire.stop(false) })[how]();
  expect(await wire.outcome).toMatchObject({ kind: 'broken', seemsEarly });
});

test('a reply may take ten minutes, after which the outcome is in doubt', async () => {
  const { xhr, ended } = scriptedWire();
  xhr.upload.onprogress({ loaded: 9, total: 9 });
  await vi.advanceTimersByTimeAsync(599_000);
  expect(ended).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1000);
  expect(ended.mock.lastCall[0]).toMatchObject({
    problem: { reason: { key: 'transfer_no_reply' } },
    seemsEarly: false,
  });
});

test('a reply over 16 MiB is not read to its end', async () => {
  const { xhr, ended } = scriptedWire();
  xhr.onprogress({ loaded: 16 * 1024 * 1024 + 1 });
  await vi.advanceTimersByTimeAsync(0);
  expect(ended.mock.lastCall[0].problem.reason.key).toBe('http_reply_too_large');
});

test('an original that is overwritten while it is being sent stops the send', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'reelay-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a.mp4');
  writeFileSync(path, 'the original');
  const blob = await openAsBlob(path);
  const file = { size: blob.size, ...(await inspect(blob)) };
  const outcome = Promise.withResolvers();
  const ended = Promise.withResolvers();
  const sends = createSends({
    custodian: { source: async () => ({ blob, isOriginal: true }) },
    openWire() {
      writeFileSync(path, 'something else entirely');
      return {
        outcome: outcome.promise,
        fraction: () => 0.5,
        bytesPerSecond() {},
        stop: () => outcome.resolve({ kind: 'broken' }),
      };
    },
    ended: async (event) => ended.resolve(event.outcome),
    showProgress() {},
  });
  await sends.send({ transferId: 't', jobId: 'j', file, request: REQUEST });
  expect(await ended.promise).toEqual({ kind: 'tainted' });
});

test.each([
  ['a small original', true, 5, 'application/octet-stream'],
  ['a large safety copy', false, 2 ** 28, 'application/octet-stream'],
  ['a large original', true, 2 ** 28, 'video/mp4'],
])('%s goes under the name that was signed, with its type', (_name, isOriginal, size, type) => {
  const blob = Object.defineProperty(new File(['video'], 'a".mp4', { type: 'video/mp4' }), 'size', { value: size });
  const [form] = scriptedWire({ blob, isOriginal }).xhr.send.mock.lastCall;
  expect(form.get('file')).toMatchObject({ name: 'a.mp4', type });
});
