import { writeFileSync } from 'node:fs';
import { waitFor } from '../../../scripts/browser/wait.ts';
import { chooseFiles, fill, pick, press, see, textOn } from '../../../scripts/journey/controls.ts';
import { connectToSandbox, draft, tickAccount } from '../../../scripts/journey/steps.ts';
import { ARABIC, open, showDialog, UNBROKEN } from './steps.ts';

const refusal = (code) => ({
  kind: 'answer',
  status: 200,
  body: `<response stat="fail"><err code="${code}"/></response>`,
});

const noDrafts = (popup) => waitFor('the drafts to go', async () => !(await popup.$('.draft')));

export async function uploads({ world, page, popup, look }) {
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
  await see(popup, 'Launch to video sites');
  await press(popup, 'Upload');
  await see(popup, 'Correct what is marked');
  await look(popup, 'incomplete');
  await press(popup, 'Remove: Showreel.mp4');
  await noDrafts(popup);
  await send('Showreel', 'Upload ID');
  await look(popup, 'done');

  const onSend = (fault) =>
    faults.setRule((call) => (call.carriesFile ? fault : call.operation === 'list_uploads' ? refusal(1) : undefined));
  onSend(refusal(40));
  await send(ARABIC, 'Edit');
  onSend({ kind: 'lose-reply' });
  await send(UNBROKEN, 'Outcome unknown');
  onSend({ kind: 'throttle', bytesPerSecond: 5e5 });
  await send('Trailer', / left/, 60e6);
  await look(popup, 'failed, unknown and uploading');
  await open(page, 'upload', 'Outcome unknown');
  await look(page, 'queue on the dashboard');
  await press(popup, `Edit: ${ARABIC}`);
  await see(popup, 'Send with these details');
  await look(popup, 'editing a job');
  await press(popup, `Remove: ${ARABIC}`);
  await waitFor('the row to go', async () => !(await textOn(popup)).includes('Send with these details'));
  await press(popup, `It arrived: ${UNBROKEN}`);
  await see(popup, 'You marked this as arrived');
  await session.setOffline(true);
  await faults.down();
  await see(popup, 'You are offline');
  await look(popup, 'offline');
  await press(popup, 'Cancel: Trailer');
  faults.setRule();
  await faults.up();
  await session.setOffline(false);
  await press(popup, 'Remove: Trailer');
}

export async function batch({ world, popup, look }) {
  await connectToSandbox(world.session, 'youtube');
  await tickAccount(popup, 'youtube', 'Also send to…');
  const paths = [ARABIC, UNBROKEN, 'Diary'].map((name) => world.video(`again/${name}.mp4`));
  writeFileSync(paths[2], 'Dear diary');
  await draft(popup, [...paths, world.video('notes.txt')]);
  await see(popup, /does not start like a video[\s\S]*Made for kids/);
  await look(popup, 'batch');
  await popup.locator('.draft button[aria-pressed]').click();
  await press(popup, 'Other details for this account');
  await see(popup, 'Send only this');
  await look(popup, 'one of a batch');
  await showDialog(popup, 'Remove all', 'remove dialog', look);
  await press(popup, 'Remove drafts');
  await noDrafts(popup);

  await press(popup, `Do not send to ${UNBROKEN}`);
  await waitFor('one account', async () => (await popup.$$('.recipients li')).length === 1);
  await chooseFiles(popup, 'Choose videos', [world.video('Teaser.mp4')]);
  await fill(popup, 'Title', ARABIC);
  await pick(popup, 'Made for kids', 'No, it is not made for kids');
  await press(popup, 'Upload');
  await noDrafts(popup);
}
