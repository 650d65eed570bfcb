import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { waitFor } from '../../../scripts/browser/wait.ts';
import { chooseFiles, press, see } from '../../../scripts/journey/controls.ts';
import { ask } from '../../../scripts/journey/inside.ts';

export const ARABIC = 'فيلم طويل عن الميناء والسفن والبحر في الصباح الباكر قبل شروق الشمس';
export const UNBROKEN = 'Harbour'.repeat(12);

export async function open(page, hash, text) {
  await page.evaluate((to) => location.assign(`#${to}`), hash);
  await see(page, text);
}

/** Leaves the dialog open. */
export async function showDialog(page, button, name, look) {
  await press(page, button);
  await waitFor('the dialog', () => page.$('dialog[open]'));
  await look(page, name);
}

export async function askAndDecline(page, button, name, look) {
  await showDialog(page, button, name, look);
  await page.keyboard.press('Escape');
  await waitFor('the dialog to close', async () => !(await page.$('dialog[open]')));
}

export async function previewImport(world, page, content, text) {
  const csv = join(world.folder, `${UNBROKEN}.csv`);
  writeFileSync(csv, content);
  await open(page, 'accounts', 'Import accounts');
  await chooseFiles(page, 'Import accounts', [csv]);
  await see(page, text);
}

/** A file of the two clients with awkward names. */
export function clientsFile({ sandbox }) {
  const tokenOf = (at) => sandbox.tubemogul.addUser(`user${at}`, { credentialsFor: [1, 2, 3] }).token;
  return `name,user_token\n${[ARABIC, UNBROKEN].map((name, at) => `${name},${tokenOf(at)}\n`).join('')}`;
}

export const firstFound = (page, search, query) =>
  waitFor(query, async () => (await ask(page, search, { query, offset: 0, limit: 1 })).rows[0]);
