import { expect, test } from 'vitest';
import { route } from '../../../utils/background/router.ts';
import { viewCommands } from '../../../utils/messages/commands.ts';
import { PARTNER, startBare } from './platform.ts';

const TOKEN = 'bc54a4fa3520f3f36f08a54a4efe043b';

async function linked(overrides?) {
  const bare = await startBare(undefined, overrides);
  await bare.ask('savePartner', PARTNER);
  await bare.ask('linkToken', { token: TOKEN, name: 'ada' });
  return bare;
}

test('a content script may offer a token from the token page, and nothing else', async () => {
  const { core } = await linked();
  const from = (url, name, input?) => route(core, { kind: 'page', url }, name, input);
  const tokenPage = 'http://www.tubemogul.com/myaccount/partner/?pid=partner';
  for (const name of [...Object.keys(viewCommands), 'sendEnded', 'constructor']) {
    await expect(from(tokenPage, name, {})).rejects.toThrow('error_not_allowed');
  }
  expect(await from(tokenPage, 'describeTokenPage')).toEqual({ partnerId: 'partner' });
  expect(await from(tokenPage, 'offerToken', { token: TOKEN, name: '' })).toEqual({ accountName: 'ada', isNew: false });
  for (const url of [
    'http://127.0.0.1:2/myaccount/partner/',
    'http://127.0.0.1:1/myaccount/partners',
    'https://nottubemogul.com/myaccount/partner',
  ]) {
    await expect(from(url, 'offerToken', { token: TOKEN, name: '' })).rejects.toThrow('error_not_allowed');
  }
});

test('a callback that was not asked for links nothing', async () => {
  const authorize = async () => 'https://id.invalid/?state=other&user_token=xyzxyzxyzxyz';
  const { ask } = await linked({ signIn: { callbackAddress: 'https://id.invalid/', authorize } });
  await expect(ask('linkByCallback', { page: 'login' })).rejects.toThrow('link_unasked_callback');
  expect((await ask('overview')).accountCount).toBe(1);
});

test('a passphrase can be set, changed and removed, and no plain value is ever stored', async () => {
  const { ask, database } = await linked();
  for (const [current, next] of [
    ['', 'first passphrase'],
    ['first passphrase', 'second passphrase'],
    ['second passphrase', ''],
  ]) {
    if (current)
      await expect(ask('setPassphrase', { current: 'wrong', next })).rejects.toThrow('vault_wrong_passphrase');
    await ask('setPassphrase', { current, next });
    expect(JSON.stringify(await database.all(''))).not.toMatch(new RegExp(`${TOKEN}|${PARTNER.secretKey}`));
    const restarted = await startBare(database);
    expect((await restarted.ask('overview')).vault.locked).toBe(next !== '');
    if (next) await restarted.ask('unlockVault', { passphrase: next });
    expect(await restarted.ask('exportAccounts')).toEqual([{ name: 'ada', token: TOKEN }]);
  }
});

test('the vault locks after the idle time, and a reset keeps the accounts for relinking', async () => {
  const { ask, core, time } = await linked();
  await ask('setPassphrase', { current: '', next: 'first passphrase' });
  await ask('setAutoLock', { minutes: 5 });
  for (const [minutes, locked] of [
    [4, false],
    [4, false],
    [5, true],
  ]) {
    time.now += minutes * 60_000;
    await ask('noteActivity');
    expect(await core.vault.isLocked()).toBe(locked);
  }
  await expect(ask('exportAccounts')).rejects.toThrow('vault_locked');
  await ask('resetVault');
  expect(await ask('hasSecret')).toBe(false);
  const [account] = core.store.accounts.value;
  expect(account).toMatchObject({ name: 'ada', problem: { kind: 'account' } });
  const relinked = await ask('linkToken', { token: TOKEN, name: '', relinks: account.id });
  expect(relinked.account).toMatchObject({ id: account.id, name: 'ada', problem: undefined });
});

test('a full queue refuses more drafts and adds none', async () => {
  const { core } = await startBare();
  const files = Array.from({ length: 5001 }, (_, at) => ({
    id: `${at}`,
    name: 'a.mp4',
    size: 1,
    type: '',
    fingerprint: '',
    looksLikeVideo: true,
  }));
  await expect(route(core, { kind: 'transfer' }, 'filesTaken', { files })).rejects.toThrow('queue_full');
  expect(core.store.drafts.rows.size).toBe(0);
});
