import { control, fill, press, see } from '../../../scripts/journey/controls.ts';
import { ask } from '../../../scripts/journey/inside.ts';
import { ARABIC, askAndDecline, clientsFile, firstFound, open, previewImport, showDialog, UNBROKEN } from './steps.ts';

export async function addingAccounts({ world, page, look }) {
  const screens = { peertube: 'Password', vimeo: 'token', youtube: 'Client ID', tubemogul: 'Copy link' };
  for (const [site, text] of Object.entries(screens)) {
    await open(page, `connect/${site}`, text);
    await look(page, `connect ${site}`);
  }
  await fill(page, 'User token', world.sandbox.tubemogul.addUser('pasted').token);
  await fill(page, 'Account name', 'Lagoon'.repeat(14));
  await press(page, 'Link token');
  await see(page, 'is linked');
  await look(page, 'pasted token');
}

export async function accounts({ world, page, look }) {
  await previewImport(
    world,
    page,
    Buffer.from(`name,user_token\nRenée,${'a1'.repeat(16)}\n`, 'latin1'),
    'Character set',
  );
  await look(page, 'import with a guessed encoding');
  await previewImport(world, page, 'colour,size\nred,9\n', /Preview of[\s\S]*user_token/);
  await look(page, 'import of the wrong file');
  await previewImport(world, page, `${clientsFile(world)}Mangled,1.23457E+31\n`, 'Line 4');
  await look(page, 'import');
  await press(page, 'Import');
  await see(page, 'Imported.');
  await look(page, 'accounts');
  await press(page, 'Check: demo');
  await see(page, 'Worked when checked');
  await press(page, `Rename: ${ARABIC}`);
  await control(page, 'Save name');
  await look(page, 'renaming');
  await askAndDecline(page, 'Export accounts', 'export dialog', look);
}

export async function removedAccount({ page, look }) {
  const video = await firstFound(page, 'searchVideos', 'Showreel');
  await open(page, 'accounts', 'Import accounts');
  await showDialog(page, `Remove: ${UNBROKEN}`, 'remove account dialog', look);
  await press(page, 'Remove account');
  await open(page, `videos/${video.accountId}`, /History of a removed account[\s\S]*Showreel/);
  await look(page, 'removed account');
  await open(page, `video/${video.id}`, 'how the video last stood');
  await look(page, 'removed account’s video');
  await ask(page, 'tickAccounts', { ids: [(await firstFound(page, 'searchAccounts', ARABIC)).id] });
}
