import { fill, press, see } from '../../../scripts/journey/controls.ts';
import { ask } from '../../../scripts/journey/inside.ts';
import { draft } from '../../../scripts/journey/steps.ts';
import { ARABIC, clientsFile, open, previewImport, showDialog } from './steps.ts';

export async function vault({ world, page, popup, look }) {
  await open(page, 'security', 'None is set');
  await fill(page, 'New passphrase', 'correct horse');
  await press(page, 'Set passphrase');
  await see(page, 'passphrases differ');
  await look(page, 'security');
  await fill(page, 'Repeat the new passphrase', 'correct horse');
  await press(page, 'Set passphrase');
  await see(page, 'Lock now');
  await look(page, 'passphrase set');
  await draft(popup, [world.video('Interview.mp4')]);
  await press(page, 'Lock now');
  await see(popup, 'Reelay is locked');
  await press(popup, 'Upload');
  await see(popup, 'Unlock it with your passphrase');
  await look(popup, 'locked');
  await see(page, 'Reelay is locked');
  await look(page, 'locked dashboard');

  await showDialog(page, 'Reset the vault', 'reset dialog', look);
  await press(page, 'Erase and reset');
  await see(popup, 'needs linking');
  await look(popup, 'after a reset');
  await ask(page, 'pauseQueue', { paused: true });
  await ask(page, 'savePartner', { ...world.sandbox.tubemogul.values, allowHttp: false });
  await open(page, 'accounts', 'Link again');
  await press(page, 'Link again');
  await see(page, 'Its waiting videos and its history are kept');
  await look(page, 'linking again');
  await previewImport(world, page, clientsFile(world), 'will be linked again');
  await look(page, 'import after a reset');
  await press(page, 'Import');
  await see(page, 'Linked again: 1');
  await see(popup, new RegExp(`Interview\\s+${ARABIC}[\\s\\S]*Paused`));
  await draft(popup, [world.video('Outtake.mp4')]);
  await press(popup, 'Upload');
  await press(popup, 'Cancel: Outtake');
  await see(popup, 'Cancelled');
  await look(popup, 'paused and cancelled');
}
