import { expect, test } from 'vitest';
import { readAccountsFile, writeAccountsFile } from '../../../utils/csv/index.ts';
import { MAX_NAME_LENGTH } from '../../../utils/model/account.ts';
import { startRig } from '../../support/core.ts';
import { PARTNER, startBare } from '../core/platform.ts';

const row = (name, token = `token-of-${name}`) => ({ name, token });

test('an import leaves the only account ticked', async () => {
  const { ask, ada } = await startRig();
  await ask('importAccounts', { rows: [row('bob'), row('eve')] });
  expect(await ask('tickedAccounts')).toMatchObject([{ id: ada.id }]);
});

test('after a vault reset, the same file links each account again and its waiting video goes to its owner', async () => {
  const { ask, partner, tubemogul, link, upload, expectArrived } = await startRig();
  const bob = await link('bob');
  const rows = await ask('exportAccounts');
  await ask('pauseQueue', { paused: true });
  const files = await upload(undefined, [bob]);
  await ask('resetVault');
  await ask('savePartner', partner);
  await ask('pauseQueue', { paused: false });
  for (const command of ['previewImport', 'importAccounts']) {
    expect(await ask(command, { rows })).toEqual({ added: 0, merged: 0, relinked: ['ada', 'bob'] });
  }
  await expectArrived(files);
  expect([(await ask('overview')).accountCount, tubemogul.videos()[0].owner]).toEqual([2, 'bob']);
});

const NAMELESS = row('', 'first-token-1234');

test.each([
  ['two accounts have the name', [row('ann', 'one1'), row('ann', 'two2')], [row('ann', 'one1')]],
  ['two rows have the name', [row('ann')], [row('ann'), row('ann', 'other')]],
  ['two rows have the token', [row('ann'), row('bo')], [row('ann', 'same'), row('bo', 'same')]],
  ['the row has no name', [NAMELESS], [row('', 'other-token-1234')]],
  ['the name was made up', [NAMELESS], [row('TubeMogul …1234', 'other-token-1234')]],
  ['a namesake is linked', [row('ann')], [row('ann')], ['linkToken', row('ann', 'other')]],
  ['the token is linked', [row('ann')], [row('ann')], ['linkToken', row('bo', 'token-of-ann')]],
  ['the account has a token', [], [row('ann')], ['linkToken', row('ann', 'other')]],
  ['the partner is another', [row('ann')], [row('ann')], ['savePartner', { ...PARTNER, partnerId: 'other' }]],
])('no row takes an account by name where %s', async (_why, before, rows, meanwhile = ['overview']) => {
  const { ask } = await startBare();
  await ask('savePartner', PARTNER);
  await ask('importAccounts', { rows: before });
  await ask('resetVault');
  await ask(...meanwhile);
  expect((await ask('importAccounts', { rows })).relinked).toEqual([]);
});

test('the longest name that Rename takes is exported and imported unchanged', async () => {
  const { ask, ada } = await startRig();
  const name = '='.repeat(MAX_NAME_LENGTH);
  await expect(ask('renameAccount', { id: ada.id, name: `${name}=` })).rejects.toThrow('account_bad_name');
  await ask('renameAccount', { id: ada.id, name });
  expect(readAccountsFile(Buffer.from(writeAccountsFile(await ask('exportAccounts')))).rows).toMatchObject([{ name }]);
});
