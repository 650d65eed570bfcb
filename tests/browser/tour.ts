import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { waitFor } from '../../scripts/browser/wait.ts';
import { chooseFiles, fill, press, see } from '../../scripts/journey/controls.ts';
import { ask, inDatabase } from '../../scripts/journey/inside.ts';
import { connectToSandbox, draft, logIn, tickAccount } from '../../scripts/journey/steps.ts';
import { amendedBuild } from './world.ts';

const ARABIC = 'فيلم طويل عن الميناء والسفن والبحر في الصباح الباكر قبل شروق الشمس';
const UNBROKEN = 'Harbour'.repeat(12);
const refusal = (code) => ({
  kind: 'answer',
  status: 200,
  body: `<response stat="fail"><err code="${code}"/></response>`,
});

async function open(page, hash, text) {
  await page.evaluate((to) => location.assign(`#${to}`), hash);
  await see(page, text);
}

async function askAndDecline(page, button, name, look) {
  await press(page, button);
  await waitFor('the dialog', () => page.$('dialog[open]'));
  await look(page, name);
  await press(page, 'Cancel');
}

async function firstRun({ world, page, popup, look }) {
  await see(page, 'Welcome to Reelay');
  await look(page, 'welcome');
  await see(popup, 'Link an account first');
  await look(popup, 'first run');
  await open(page, 'videos', 'No videos yet');
  await look(page, 'empty library');
  await open(page, 'partner', 'Just trying it?');
  const { siteAddress, partnerId } = world.sandbox.tubemogul.values;
  await fill(page, 'Site address', siteAddress);
  await press(page, 'Use the local sandbox');
  await see(page, 'Paste a token');

  const tokenPage = await world.session.browser.newPage();
  await tokenPage.goto(`${siteAddress}/auth/login2?pid=${partnerId}`);
  await logIn(tokenPage);
  await tokenPage.waitForSelector('reelay-panel >>> button.primary');
  await look(tokenPage, 'token found');
  await tokenPage.locator('reelay-panel >>> button.primary').click();
  await tokenPage.waitForSelector('reelay-panel >>> a.primary');
  await look(tokenPage, 'token linked');
  await see(popup, 'Drop videos or folders here');
  await look(popup, 'empty');
}

async function accounts({ world, page, look }) {
  const screens = { '': 'Copy link', peertube: 'Password', vimeo: 'token', youtube: 'Client ID' };
  for (const [site, text] of Object.entries(screens)) {
    await open(page, `connect/${site}`, text);
    await look(page, `connect ${site}`);
  }
  const rows = [ARABIC, UNBROKEN].map(
    (name, at) => `${name},${world.sandbox.tubemogul.addUser(`user${at}`, { credentialsFor: [1, 2, 3] }).token}\n`,
  );
  const csv = join(world.folder, 'clients.csv');
  writeFileSync(csv, `name,user_token\n${rows.join('')}Mangled,1.23457E+31\n`);
  await open(page, 'accounts', 'demo');
  await chooseFiles(page, 'Import accounts', [csv]);
  await see(page, 'Line 4');
  await look(page, 'import');
  await press(page, 'Import');
  await see(page, 'Imported.');
  await look(page, 'accounts');
  await askAndDecline(page, 'Export accounts', 'export dialog', look);
  await open(page, 'partner', 'Test connection');
  await press(page, 'Test connection');
  await see(page, 'User token');
  await look(page, 'connection');
}

async function uploads({ world, popup, look }) {
  const { faults, session } = world;
  const send = async (name, text, extraBytes?) => {
    await draft(popup, [world.video(`${name}.mp4`, extraBytes)]);
    await press(popup, 'Upload');
    await see(popup, text);
  };
  await press(popup, 'Switch account');
  await waitFor('the account search', () => popup.$('[role=option]'));
  await look(popup, 'picker');
  await popup.keyboard.press('Escape');
  await tickAccount(popup, 'Harbour', 'Switch account');
  await chooseFiles(popup, 'Choose videos', [world.video('Showreel.mp4')]);
  await press(popup, 'Upload');
  await see(popup, 'Correct what is marked');
  await look(popup, 'incomplete');
  await press(popup, 'Remove: Showreel.mp4');
  await waitFor('the draft to go', async () => !(await popup.$('.draft')));
  await send('Showreel', 'Upload ID');
  await look(popup, 'done');

  const onSend = (fault) =>
    faults.setRule((call) => (call.carriesFile ? fault : call.operation === 'list_uploads' ? refusal(1) : undefined));
  onSend(refusal(40));
  await send(ARABIC, 'Edit');
  onSend({ kind: 'lose-reply' });
  await send(UNBROKEN, 'Outcome unknown');
  onSend({ kind: 'throttle', bytesPerSecond: 2e6 });
  await send('Trailer', / left/, 60e6);
  await look(popup, 'failed, unknown and uploading');
  await press(popup, `Edit: ${ARABIC}`);
  await see(popup, 'Send with these details');
  await look(popup, 'editing a job');
  await press(popup, `Remove: ${ARABIC}`);
  await press(popup, `It arrived: ${UNBROKEN}`);
  await session.setOffline(true);
  await faults.down();
  await see(popup, 'You are offline');
  await look(popup, 'offline');
  await press(popup, 'Cancel: Trailer');
  faults.setRule();
  await faults.up();
  await session.setOffline(false);
}

async function library({ page, look }) {
  const [video] = (await ask(page, 'searchVideos', { query: 'Showreel', offset: 0, limit: 1 })).rows;
  await ask(page, 'launchVideo', { id: video.id, destinationIds: ['1', '2', '3'] });
  await open(page, `video/${video.id}`, /Recall[\s\S]*Try again/);
  await press(page, 'Check now');
  await see(page, 'Read on');
  await look(page, 'launches');
  await open(page, 'videos', 'Showreel');
  await look(page, 'library');
  await open(page, 'log', 'which_host');
  await page.evaluate(() => document.querySelector('main summary').click());
  await look(page, 'log');
}

async function batchAndVault({ world, page, popup, look }) {
  await connectToSandbox(world.session, 'youtube');
  await tickAccount(popup, 'youtube', 'Also send to…');
  const paths = [ARABIC, UNBROKEN].map((name) => world.video(`again/${name}.mp4`));
  await draft(popup, [...paths, world.video('notes.txt')]);
  await see(popup, 'Made for kids');
  await look(popup, 'batch');
  await askAndDecline(popup, 'Remove all', 'remove dialog', look);

  await open(page, 'security', 'None is set');
  await look(page, 'security');
  await ask(page, 'setPassphrase', { current: '', next: 'correct horse' });
  await see(page, 'Lock now');
  await look(page, 'passphrase set');
  await press(page, 'Lock now');
  await see(popup, 'Reelay is locked');
  await look(popup, 'locked');
  await see(page, 'Reelay is locked');
  await look(page, 'locked dashboard');
}

async function newerData({ world: { session, folder }, page, look }) {
  await inDatabase(page, 'reelay', (records) => records.put(99, 'version'));
  await session.update(amendedBuild(session.name, join(folder, 'update'), (each) => ({ ...each, version: '9.0' })));
  const popup = await session.open('popup.html');
  await see(popup, 'saved by a newer Reelay (format 99)');
  await look(popup, 'newer data');
}

/** Walks from a fresh profile through every screen and state, with long and right-to-left text, and shows each to `look`. */
export async function tour(world, look) {
  const [page, popup] = [await world.session.open('options.html'), await world.session.open('popup.html')];
  for (const leg of [firstRun, accounts, uploads, library, batchAndVault, newerData]) {
    await leg({ world, page, popup, look });
  }
}
