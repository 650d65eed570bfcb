import { expect, onTestFinished, test, vi } from 'vitest';
import { openPage } from './page.ts';

const { ask, askEarly } = await import('../../../utils/messages/client.ts');
const { subscribe } = await import('../../../utils/messages/news.ts');

test('an early answer serves one ask, and none after news', async () => {
  let answers = 0;
  await openPage(async (name) => name === 'drafts' && ++answers);
  askEarly('drafts');
  expect([await ask('drafts'), await ask('drafts')]).toEqual([1, 2]);

  askEarly('drafts');
  const heard = vi.fn();
  subscribe(heard);
  const background = new BroadcastChannel('reelay-news');
  onTestFinished(() => background.close());
  background.postMessage({ kind: 'changed', topics: ['drafts'] });
  await expect.poll(() => heard).toHaveBeenCalled();
  expect(await ask('drafts')).toBe(4);
});
