import { expect, test } from 'vitest';
import { carriesFile, inState, MINUTE, startRig, until, videoFile, waitingFor } from '../../support/core.ts';
import { once } from '../../support/faults.ts';

const passphrase = 'correct horse';
const SET = { current: '', next: passphrase };

test('the vault stays open over a worker stop and locks on a restart; jobs wait, then go on', async () => {
  const { ask, browser, upload, jobWith, sends, expectArrived } = await startRig();
  await ask('setPassphrase', SET);
  await browser.stopWorker();
  expect((await ask('overview')).vault.locked).toBe(false);
  await browser.restart();
  const files = await upload();
  await jobWith(waitingFor('locked'));
  await expect(ask('unlockVault', { passphrase: 'wrong' })).rejects.toThrow('vault_wrong_passphrase');
  expect(sends()).toEqual([]);
  await ask('unlockVault', { passphrase });
  await expectArrived(files);
});

test.each(['on demand', 'when idle'])('a send that is under way when the vault locks %s still counts', async (how) => {
  const { ask, browser, upload, hold, advance, expectArrived } = await startRig();
  await ask('setPassphrase', SET);
  await ask('setAutoLock', { minutes: 5 });
  const reply = hold(carriesFile);
  const files = await upload();
  await reply.reached;
  await (how === 'on demand' ? ask('lockVault') : advance(5 * MINUTE));
  await browser.stopWorker();
  reply.release();
  await expectArrived(files);
  expect((await ask('overview')).vault.locked).toBe(true);
});

test('a passphrase that could not be stored changes nothing', async () => {
  const { ask, ada, browser } = await startRig();
  browser.beforeWrite = () => Promise.reject(new Error('disk'));
  await expect(ask('setPassphrase', SET)).rejects.toThrow('disk');
  browser.beforeWrite = undefined;
  expect((await ask('overview')).vault.hasPassphrase).toBe(false);
  await browser.restart();
  expect(await ask('exportAccounts')).toEqual([{ name: 'ada', token: ada.token }]);
});

test('a token that the site replaces while the passphrase is being changed is kept', async () => {
  const { ask, sandbox, connect, hold } = await startRig('peertube');
  const { id } = await connect('peertube');
  await ask('setPassphrase', SET);
  sandbox.peertube.expireTokens();
  const refresh = hold(({ path }) => path.endsWith('/users/token'));
  const checking = ask('checkAccount', { id });
  await refresh.reached;
  await ask('setPassphrase', { current: passphrase, next: '' });
  refresh.release();
  await checking;
  await expect(ask('checkAccount', { id })).resolves.toBeUndefined();
});

test('a reset keeps history and jobs, which go on once the secret and token are back', async () => {
  const { ask, ada, partner, upload, jobWith, videos, expectArrived } = await startRig();
  const files = await upload();
  await expectArrived(files);
  await ask('setPassphrase', SET);
  await ask('lockVault');
  files.push(...(await upload()));
  await ask('resetVault');
  await jobWith(waitingFor('account'));
  await ask('savePartner', partner);
  await ask('linkToken', { token: ada.token, name: '', relinks: ada.id });
  await expectArrived(files);
  await until(async () => expect(await videos()).toHaveLength(2));
});

test.each([
  ['vimeo', { kind: 'cut', afterBytes: 300_000 }, false],
  ['vimeo', { kind: 'lose-reply' }, false],
  ['youtube', { kind: 'cut', afterBytes: 300_000 }, false],
  ['youtube', { kind: 'lose-reply' }, true],
] as const)(
  'a reset that erases the upload address at %s after %j ends in one video',
  async (site, fault, asksUser) => {
    const { ask, faults, connect, upload, jobs, jobWith, hurryUntil, expectArrived } = await startRig(site);
    const account = await connect(site);
    faults.setRule(once(carriesFile, fault));
    const files = await upload([videoFile('clip.mp4', 600_000)], [account]);
    const job = await jobWith(inState('waiting'));
    await ask('resetVault');
    await hurryUntil(async () => expect(await jobs()).toMatchObject([waitingFor('account')]));
    await connect(site);
    if (asksUser) await ask('confirmJob', await jobWith({ id: job.id, ...inState('unknown') }));
    await expectArrived(files, site);
  },
);
