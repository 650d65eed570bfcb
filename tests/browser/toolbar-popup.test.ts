import { expect, test } from 'vitest';
import { waitFor } from '../../scripts/browser/wait.ts';
import { control, fill, pick, press, see } from '../../scripts/journey/controls.ts';
import { sha256 } from '../../scripts/journey/walk-through.ts';
import { createWorld } from './world.ts';

// Only Chromium lets a driver into the toolbar's own popup.

test('a video dropped on the popup arrives, though the popup closes during the send', async () => {
  const world = await createWorld('chromium');
  const { session, sandbox, faults } = world;
  await world.link();
  const path = world.video('clip.mp4', 20e6);
  const [stalled, closed] = [Promise.withResolvers(), Promise.withResolvers()];
  const stall = { kind: 'stall', afterBytes: 1e6, onReached: stalled.resolve, until: closed.promise };
  faults.setRule(({ carriesFile }) => (carriesFile ? stall : undefined));

  const popup = await session.openRealPopup();
  await see(popup, 'Drop videos or folders here');
  await session.drop(popup, [path]);
  await fill(popup, 'Tags', 'one, two');
  await fill(popup, 'Description', 'From the toolbar');
  await pick(popup, 'Category', 'Comedy');
  await press(popup, 'Upload');
  await stalled.promise;
  await popup.close();
  closed.resolve();

  const stored = await waitFor('the video', () => sandbox.tubemogul.videos()[0]);
  expect(await sha256(stored.path)).toBe(await sha256(path));
  expect(faults.calls.filter(({ carriesFile }) => carriesFile)).toHaveLength(1);
});

test.skipIf(process.platform === 'win32')('choosing videos moves to a window that outlives the picker', async () => {
  const world = await createWorld('chromium');
  await world.link();
  const popup = await world.session.openRealPopup();
  const input = await control(popup, 'Choose videos');
  const opensPicker = await input.evaluate((element) =>
    element.dispatchEvent(new MouseEvent('click', { cancelable: true })),
  );
  expect(opensPicker).toBe(false);

  const window = await world.session.waitForPage('popup.html?window');
  await waitFor('the popup to close', () => popup.isClosed());
  const choosing = window.waitForFileChooser();
  await press(window, 'Choose videos');
  await (await choosing).accept([world.video('clip.mp4')]);
  await see(window, 'clip.mp4');
});
