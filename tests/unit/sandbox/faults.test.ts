import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { createFaults, once } from '../../support/faults.ts';
import { codeOf, startWithClient } from './harness.ts';

const bytes = randomBytes(3_000_000);

async function startWithFault(fault) {
  const faults = createFaults();
  const client = await startWithClient({ listen: faults.listen });
  onTestFinished(faults.close);
  if (fault) faults.setRule(once((call) => call.carriesFile, fault));
  return { ...client, faults, sent: () => faults.calls.find((call) => call.carriesFile) };
}

test('passes calls on and records them, with the fields on both sides of a file', async () => {
  const { upload, faults, sent, site } = await startWithFault();
  expect(codeOf(await upload({ bytes }))).toBe('ok');
  expect(readFileSync(site.videos()[0].path).equals(bytes)).toBe(true);
  expect(faults.calls).toMatchObject([
    { server: 'tubemogul', operation: 'which_host', carriesFile: false, path: '/api/v3/' },
    { server: 'tubemogul-upload', operation: 'upload_video', status: 200, bytesPassed: sent().length },
  ]);
  expect(sent().body).toMatch(/name="title".*name="auth"\r\n\r\n\w{40}/s);
  expect(sent().body.length).toBeLessThan(100_000);
});

test.each([false, true])("answers in the stand-in's place (early: %s)", async (early) => {
  const { upload, sent } = await startWithFault({ kind: 'answer', status: 503, body: 'Busy', early });
  expect(await upload({ bytes })).toBe('Busy');
  expect(sent().bytesPassed).toBe(0);
});

test('cuts at the exact byte, once', async () => {
  const { upload, sent } = await startWithFault({ kind: 'cut', afterBytes: 123_456 });
  await expect(upload({ bytes })).rejects.toThrow();
  expect(sent().bytesPassed).toBe(123_456);
  expect(codeOf(await upload({ bytes }))).toBe('ok');
});

test.each([
  [{ kind: 'stall', afterBytes: 123_456 }, 0],
  [{ kind: 'hold-reply' }, 1],
])('%o waits to be released', async (fault, storedMeanwhile) => {
  const [reached, released] = [Promise.withResolvers(), Promise.withResolvers()];
  const { upload, sent, site } = await startWithFault({
    ...fault,
    onReached: reached.resolve,
    until: released.promise,
  });
  const reply = upload({ bytes });
  await reached.promise;
  expect(sent().bytesPassed).toBe(fault.afterBytes ?? sent().length);
  expect(site.videos()).toHaveLength(storedMeanwhile);
  released.resolve();
  expect(codeOf(await reply)).toBe('ok');
  expect(readFileSync(site.videos()[0].path).equals(bytes)).toBe(true);
});

test('throttles', async () => {
  const { upload } = await startWithFault({ kind: 'throttle', bytesPerSecond: 10_000_000 });
  const startedAt = performance.now();
  expect(codeOf(await upload({ bytes }))).toBe('ok');
  expect(performance.now() - startedAt).toBeGreaterThan(290);
});

test('loses the reply of an upload that was stored', async () => {
  const { upload, site } = await startWithFault({ kind: 'lose-reply' });
  await expect(upload({ bytes })).rejects.toThrow();
  expect(site.videos()).toHaveLength(1);
});

test('keeps the Host header, and passes on a reply that comes before the body is read', async () => {
  const faults = createFaults();
  onTestFinished(faults.close);
  const origin = await faults.listen('vimeo-upload', (request, response) => response.end(request.headers.host));
  const reply = await fetch(origin, { method: 'PATCH', body: bytes });
  expect(`http://${await reply.text()}`).toBe(origin);
  expect(faults.calls[0].carriesFile).toBe(true);
});

test('goes down and comes up on the same port', async () => {
  const { call, faults } = await startWithFault();
  await faults.down('tubemogul');
  await expect(call('which_host')).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } });
  await faults.up();
  expect(codeOf(await call('which_host'))).toBe('ok');
});
