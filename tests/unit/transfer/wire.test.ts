import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openWire } from '../../../utils/transfer/wire.ts';

const TOTAL = 100e6;
const REQUEST = {
  method: 'POST',
  url: 'http://127.0.0.1/upload',
  headers: {},
  body: { kind: 'multipart', before: [], field: 'file', fileName: 'clip.mp4', after: [] },
};

const xhr = { upload: {}, open() {}, send() {}, abort() {} };
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  vi.stubGlobal('XMLHttpRequest', new Proxy(class {}, { construct: () => xhr }));
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const ENDS = {
  cut: () => xhr.onerror(),
  stalled: () => vi.runAllTimers(),
  paused: (wire) => wire.stop(false),
};

test.each([
  ['early', 'cut', [1, 2, 3], true],
  ['early', 'paused', [1, 2, 3], true],
  ['early', 'stalled', [1, 2, 3], true],
  ['before it has a speed', 'stalled', [1], true],
  ['before it has a speed', 'cut', [1], false],
  ['near its end', 'cut', [97, 98, 99], false],
  ['with every byte out', 'cut', [98, 99, 100], false],
  ['while Chromium repeats it unseen', 'stalled', [97, 98, 99], false],
  ['while Firefox repeats it', 'cut', [98, 99, 100, 1, 2, 3], false],
  ['while Firefox repeats it', 'paused', [97, 98, 99, 1, 2, 3], false],
  ['while Firefox repeats it', 'stalled', [98, 99, 100, 1], false],
])('a send that ends %s, %s after the megabytes %j, surely left nothing: %s', async (_, end, progress, leftNothing) => {
  const wire = openWire(REQUEST, { blob: new Blob(['video']), isOriginal: false });
  for (const megabytes of progress) {
    vi.advanceTimersByTime(1000);
    xhr.upload.onprogress({ loaded: megabytes * 1e6, total: TOTAL });
  }
  ENDS[end](wire);
  expect(await wire.outcome).toMatchObject({ kind: 'broken', leftNothing });
});
