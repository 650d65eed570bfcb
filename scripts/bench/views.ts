import type { BrowserName } from '../browser/find.ts';
import { waitFor } from '../browser/wait.ts';
import { inDatabase } from '../journey/inside.ts';
import { timeReelay } from './contestants.ts';
import { type Figures, medians, withRig } from './rig.ts';

/** Runs in a page. Multiplies the one account and the one video that are there. */
function seed(records: IDBObjectStore): IDBRequest {
  const [accounts, videos] = [records.get('accounts'), records.get(IDBKeyRange.bound('video:', 'video:~'))];
  videos.onsuccess = () => {
    const [account] = accounts.result;
    const video = videos.result;
    const clients = Array.from({ length: 4999 }, (_, at) => ({ ...account, id: `client${at}`, name: `Client ${at}` }));
    records.put([account, ...clients], 'accounts');
    records.put([account.id], 'ticked');
    records.put(true, 'paused');
    for (let at = 0; at < 10_000; at++) {
      const id = String(at).padStart(20, '0');
      const details = { ...video.details, title: `Video ${at}` };
      records.put({ ...video, id, details, accountId: `client${at % 4999}` }, `video:${id}`);
      const file = { id, name: `${at}.mp4`, size: 1e6, type: '', fingerprint: id, looksLikeVideo: true };
      const job = { id, kind: 'upload', accountId: account.id, details, file, failures: 0, wastedSends: 0, offset: 0 };
      if (at < 500) records.put({ ...job, state: { name: 'queued' } }, `job:${id}`);
    }
  };
  return videos;
}

/** Runs in a page. Loads a view in a frame, and gives the time until it has rows, then that of its slowest keystroke. */
async function timeView(path: string, queries: string[]): Promise<[number, number]> {
  const frame = Object.assign(document.createElement('iframe'), { src: path, width: '1000', height: '600' });
  const rows = (): string => frame.contentDocument?.querySelector('.jobs, .records')?.textContent ?? '';
  async function timeRows(start: () => void): Promise<number> {
    const [before, startedAt] = [rows(), performance.now()];
    start();
    while (rows() === before) {
      if (performance.now() - startedAt > 10_000) throw new Error(`The rows of ${path} did not change.`);
      await new Promise((done) => setTimeout(done, 1));
    }
    return performance.now() - startedAt;
  }
  const opening = await timeRows(() => document.body.prepend(frame));
  const keystrokes = [0];
  for (const query of queries) {
    // A person's pace.
    await new Promise((done) => setTimeout(done, keystrokes.length === 1 ? 1000 : 150));
    const input = frame.contentDocument?.querySelector('input[type=search]') ?? frame;
    keystrokes.push(await timeRows(() => Object.assign(input, { value: query }).dispatchEvent(new Event('input'))));
  }
  frame.remove();
  return [opening, Math.max(...keystrokes)];
}

export function views(browser: BrowserName): Promise<Figures> {
  return withRig(browser, undefined, async (rig) => {
    await timeReelay(rig, rig.sandbox.tubemogul, [rig.video('first.mp4', 1e5)]);
    await inDatabase(await rig.session.open('options.html#log'), 'reelay', seed);
    await rig.restart();
    const { session } = rig;
    const host = await session.open('options.html#log');
    await waitFor('the dashboard', () => host.$('h1'));
    const time = (path: string, queries: string[] = []): Promise<[number, number]> =>
      host.evaluate(timeView, path, queries);
    const afterIdling = async (path: string): Promise<number> => {
      if (session.name === 'chromium') await session.stopWorker();
      return (await time(path))[0];
    };
    return medians(async () => {
      const popupFromIdleMs = await afterIdling('popup.html');
      const dashboardFromIdleMs = await afterIdling('options.html#videos');
      const [, inVideos] = await time('options.html#videos', ['7', '72', '723']);
      const [, inAccounts] = await time('options.html#accounts', ['7', '72', '723']);
      const [[popupReadyMs], [dashboardOpenMs]] = [await time('popup.html'), await time('options.html#videos')];
      const searchKeystrokeMs = Math.max(inVideos, inAccounts);
      return { popupReadyMs, popupFromIdleMs, dashboardOpenMs, dashboardFromIdleMs, searchKeystrokeMs };
    });
  });
}
