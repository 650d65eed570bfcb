import { expect, onTestFinished, test, vi } from 'vitest';
import { capture } from '../../../utils/capture/index.ts';
import { watch } from '../../../utils/capture/watch.ts';
import { OPAQUE, PARTNER, pageOf, TOKEN } from './page.ts';

test('reports a token that is rendered late, then one that is set on a field, each once', async () => {
  const document = pageOf('<p>Token: <span>Loading…</span></p>');
  const stop = new AbortController();
  vi.stubGlobal('MutationObserver', document.defaultView.MutationObserver);
  onTestFinished(() => {
    stop.abort();
    vi.unstubAllGlobals();
  });
  const seen = [];
  watch(document, () => capture(document, PARTNER).tokens, seen.push.bind(seen), stop.signal);
  document.querySelector('span').innerHTML = `<input value="${TOKEN}">`;
  await expect.poll(() => seen).toEqual([[], [TOKEN]]);
  document.querySelector('input').value = OPAQUE;
  await expect.poll(() => seen).toEqual([[], [TOKEN], [OPAQUE]]);
});
