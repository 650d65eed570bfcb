import type { Browser, CDPSession, Protocol } from 'puppeteer-core';
import { waitFor } from './wait.ts';

type TargetInfo = Protocol.Target.TargetInfo;

const TARGET_TYPES = { worker: 'service_worker', offscreen: 'background_page' };
type Context = keyof typeof TARGET_TYPES;

/** No debugger stays attached to the service worker or the offscreen document, so they live and die as for a user. */
export interface Contexts {
  /** Looks without attaching, so it neither wakes nor keeps anything. */
  isRunning(context: Context): Promise<boolean>;
  /** These two do nothing if it is not running. */
  stopWorker(): Promise<void>;
  closeOffscreen(): Promise<void>;
  /** The worker cannot idle out while offline. */
  setOffline(offline: boolean): Promise<void>;
}

export async function watchContexts(browser: Browser, origin: string): Promise<Contexts> {
  const root = await browser.target().createCDPSession();
  const isOurs = ({ url }: TargetInfo): boolean => url.startsWith(origin);
  const targets = async (): Promise<TargetInfo[]> => (await root.send('Target.getTargets')).targetInfos.filter(isOurs);
  const find = async (context: Context): Promise<TargetInfo | undefined> =>
    (await targets()).find(({ type }) => type === TARGET_TYPES[context]);

  async function attachTo(target: TargetInfo): Promise<CDPSession> {
    const connection = root.connection();
    if (!connection) throw new Error('The browser has closed.');
    return connection.createSession(target);
  }

  async function end(context: Context): Promise<void> {
    const target = await find(context);
    if (!target) return;
    let ended = false;
    // An event, because the extension may start the context again between two looks.
    const note = ({ targetId }: { targetId: string }): void => {
      ended ||= targetId === target.targetId;
    };
    root.on('Target.targetDestroyed', note);
    await root.send('Target.closeTarget', { targetId: target.targetId }).catch(() => note(target));
    await waitFor(`the ${context} to end`, () => ended).finally(() => root.off('Target.targetDestroyed', note));
  }

  let offlineSessions: Map<string, Promise<CDPSession | undefined>> | undefined;

  async function emulate(session: CDPSession, offline: boolean): Promise<CDPSession> {
    await session.send('Network.enable');
    const unthrottled = { latency: 0, downloadThroughput: -1, uploadThroughput: -1 };
    await session.send('Network.emulateNetworkConditions', { offline, ...unthrottled });
    return session;
  }

  function cutOff(target: TargetInfo): void {
    if (!offlineSessions || offlineSessions.has(target.targetId) || !isOurs(target)) return;
    const session = attachTo(target).then((attached) => emulate(attached, true));
    // A context may end at any moment.
    offlineSessions.set(
      target.targetId,
      session.catch(() => undefined),
    );
  }
  root.on('Target.targetCreated', ({ targetInfo }) => cutOff(targetInfo));
  root.on('Target.targetInfoChanged', ({ targetInfo }) => cutOff(targetInfo));
  await root.send('Target.setDiscoverTargets', { discover: true });

  return {
    isRunning: async (context) => (await find(context)) !== undefined,
    stopWorker: () => end('worker'),
    closeOffscreen: () => end('offscreen'),
    async setOffline(offline) {
      if (offline) {
        offlineSessions ??= new Map();
        (await targets()).forEach(cutOff);
        return void (await Promise.all(offlineSessions.values()));
      }
      const sessions = [...(offlineSessions?.values() ?? [])];
      offlineSessions = undefined;
      const restore = async (session?: CDPSession): Promise<void> =>
        session && (await emulate(session, false)).detach();
      await Promise.allSettled(sessions.map((session) => session.then(restore)));
    },
  };
}
