import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { waitFor } from '../../scripts/browser/wait.ts';
import { chooseFiles, control, fill, press, see } from '../../scripts/journey/controls.ts';
import { ask } from '../../scripts/journey/inside.ts';
import { draft, savePartner, tickAccount } from '../../scripts/journey/steps.ts';
import { BROWSERS, createWorld } from './world.ts';

function filesHolding(folder, text) {
  const forms = [Buffer.from(text), Buffer.from(text, 'utf16le')];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => forms.some((form) => readFileSync(path).includes(form)));
}

describe.each(BROWSERS)('%s', (browser) => {
  test('a partner’s day behind a passphrase: import, upload, launch, retry, recall, statistics', async () => {
    const world = await createWorld(browser);
    const { session } = world;
    const { tubemogul } = world.sandbox;
    const page = await session.open('options.html');
    await see(page, 'Welcome to Reelay');
    const go = (hash) => page.evaluate((to) => location.assign(`#${to}`), hash);
    await go('security');
    await fill(page, 'New passphrase', 'correct horse');
    await fill(page, 'Repeat the new passphrase', 'correct horse');
    await press(page, 'Set passphrase');
    await see(page, 'The passphrase is set');
    await savePartner(session, tubemogul.values);

    const users = ['ada', 'grace'].map((name) => tubemogul.addUser(name, { credentialsFor: [1, 2, 3] }));
    const csv = join(world.folder, 'accounts.csv');
    writeFileSync(
      csv,
      `Name;User token\n${users.map(({ name, token }) => `${name};${token}\n`).join('')}bad;1.23457E+31\n`,
    );
    await go('accounts');
    await chooseFiles(page, 'Import accounts', [csv]);
    await see(page, 'Line 4');
    await press(page, 'Import');
    await see(page, 'Imported. New accounts: 2');

    const popup = await session.open('popup.html');
    for (const [name, button] of [
      ['ada', 'Choose account'],
      ['grace', 'Switch account'],
    ]) {
      await tickAccount(popup, name, button);
      await draft(popup, [world.video(`for ${name}.mp4`)]);
      await press(popup, 'Upload');
      await waitFor('the upload', () => tubemogul.videos().some(({ owner }) => owner === name));
    }
    expect(tubemogul.videos().map(({ owner, title }) => `${owner}: ${title}`)).toEqual([
      'ada: for ada',
      'grace: for grace',
    ]);

    await go('videos');
    await press(page, 'for ada');
    const { video } = await ask(page, 'video', { id: await page.evaluate(() => location.hash.split('/')[1]) });
    const { destinations } = await ask(page, 'describeAccount', { id: video.accountId, fresh: true });
    const [first, second, third] = destinations.map(({ name }) => name);
    for (const name of [first, second, third]) await press(page, name);
    await press(page, 'Launch');
    const phases = async () =>
      (await ask(page, 'video', { id: video.id })).video.launches.map(({ standing }) => standing.phase).join();
    await expect.poll(phases).toBe('done,done,failed');
    await press(page, `Try again: ${third}`);
    await expect.poll(phases).toBe('done,done,done');
    await press(page, `Recall: ${second}`);
    await press(page, 'Recall video');
    await expect.poll(phases).toBe('done,removed,done');
    await press(page, 'Check now');
    await see(page, /Views[\s\S]*\d[\s\S]*Read on/);

    await session.close();
    for (const secret of [tubemogul.values.secretKey, ...users.map(({ token }) => token)]) {
      expect(filesHolding(world.profileDir, secret)).toEqual([]);
    }
    await world.restart('close');
    const locked = await world.session.open('popup.html');
    await draft(locked, [world.video('later.mp4')]);
    await press(locked, 'Upload');
    await see(locked, 'Unlock it with your passphrase');
    await fill(locked, 'Passphrase', 'correct horse');
    await press(locked, 'Unlock');
    await expect.poll(() => tubemogul.videos().at(-1)).toMatchObject({ owner: 'grace', title: 'later' });
  });

  test('the form is filled and sent by keyboard alone, and the next video takes one click', async () => {
    const world = await createWorld(browser);
    await world.link();
    const popup = await world.session.open('popup.html');
    const tabTo = async (name) => {
      const target = await control(popup, name);
      await waitFor(`the focus on ${name}`, async () => {
        await popup.keyboard.press('Tab');
        return target.evaluate((element) => element === document.activeElement);
      });
    };
    await tabTo('Choose videos');
    // The system's file picker is beyond the driver's reach.
    await chooseFiles(popup, 'Choose videos', [world.video('first.mp4')]);
    await waitFor('the categories', () => popup.$('option[value="5"]'));
    for (const [name, text] of [
      ['Tags', 'one, two'],
      ['Description', 'Typed'],
      ['Category', 'Music'],
    ]) {
      await tabTo(name);
      await popup.keyboard.type(text);
    }
    await tabTo('Upload');
    await popup.keyboard.press('Enter');
    await see(popup, 'Upload ID');

    await chooseFiles(popup, 'Choose videos', [world.video('second.mp4')]);
    await see(popup, 'Launch to video sites');
    await press(popup, 'Upload');
    const sent = () =>
      world.sandbox.tubemogul.videos().map(({ title, tags, category }) => `${title} ${tags} ${category}`);
    await expect.poll(sent).toEqual(['first one, two 5', 'second one, two 5']);
  });
});
