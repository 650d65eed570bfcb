import { expect, test } from 'vitest';
import { carriesFile, inState, startRig, until, videoFile, waitingFor } from '../../support/core.ts';

test('jobs share one safety copy, which goes when the last of them is done', async () => {
  const { ask, ada, browser, link, upload, hold, jobs } = await startRig();
  const reply = hold(carriesFile);
  const [file] = await upload(undefined, [ada, await link('bob')]);
  await reply.reached;
  await until(async () => expect(await jobs()).toHaveLength(1));
  await browser.stopWorker();
  await until(async () => expect((await ask('queue', { limit: 0 })).heldBytes).toBe(file.size));
  expect(browser.disk.files.size).toBe(1);
  reply.release();
  await until(async () => expect([await jobs(), browser.disk.files.size]).toEqual([[], 0]));
});

test('without room for a copy the upload goes on', async () => {
  const { ask, browser, upload, hold, expectArrived } = await startRig();
  browser.disk.isFull = true;
  const reply = hold(carriesFile);
  const files = await upload();
  await reply.reached;
  expect(await ask('queue', { limit: 1 })).toMatchObject({ heldBytes: 0, jobs: { rows: [{ custody: 'uncopied' }] } });
  reply.release();
  await expectArrived(files);
});

test('a job whose file went with the browser asks for it, and takes only the same bytes', async () => {
  const { ask, browser, upload, jobWith, expectArrived } = await startRig();
  browser.disk.isFull = true;
  await ask('pauseQueue', { paused: true });
  const files = await upload();
  await browser.restart();
  await ask('pauseQueue', { paused: false });
  const { file } = await jobWith(waitingFor('file'));
  await expect(browser.offer([videoFile()], file.id)).rejects.toThrow('file_not_same');
  await browser.offer(files, file.id);
  await expectArrived(files);
});

test.each([
  [2, 'is read again'],
  [3, 'is given up, and the file is asked for'],
])('a safety copy that fails to be read %i times %s', async (misreads) => {
  const { ask, browser, upload, jobs, hurryUntil, expectArrived } = await startRig();
  await ask('pauseQueue', { paused: true });
  const files = await upload();
  await until(() => expect(browser.disk.files.size).toBe(1));
  await browser.restart();
  browser.disk.misreads = misreads;
  await ask('pauseQueue', { paused: false });
  if (misreads === 3) {
    await hurryUntil(async () => expect(await jobs()).toMatchObject([waitingFor('file')]));
    await browser.offer(files, (await jobs())[0].file.id);
  }
  await expectArrived(files);
});

/** The site has stored a send, and the transfer context reports that the file changed under it. */
async function taint(site, beforeTelling?) {
  const rig = await startRig('vimeo');
  const reply = rig.hold(carriesFile);
  const files = await rig.upload(undefined, [site === 'vimeo' ? await rig.connect(site) : rig.ada]);
  await reply.reached;
  const [{ id, state }] = await rig.jobs();
  if (beforeTelling) await rig.ask(beforeTelling, { id });
  await rig.browser.deliver('sendEnded', { jobId: id, transferId: state.transferId, outcome: { kind: 'tainted' } });
  return { ...rig, files, stored: rig.sandbox[site].videos()[0].id };
}

test('what a site stored of a changing file is deleted and sent again', async () => {
  const { sandbox, files, stored, expectArrived } = await taint('vimeo');
  await expectArrived(files, 'vimeo');
  expect(sandbox.vimeo.videos()[0].id).not.toBe(stored);
});

test('where it cannot be deleted, the user is told which upload not to use', async () => {
  const { jobs, hurryUntil, videos, stored } = await taint('tubemogul');
  const reason = { key: 'job_mixture', values: { remoteId: stored } };
  await hurryUntil(async () =>
    expect(await jobs()).toMatchObject([{ state: { name: 'failed', problem: { reason } } }]),
  );
  expect(await videos()).toEqual([]);
});

test('it does not pass for a good video when the job was cancelled at that moment', async () => {
  const { sandbox, jobs, hurryUntil, videos } = await taint('vimeo', 'cancelJob');
  await hurryUntil(async () => expect(sandbox.vimeo.videos()).toEqual([]));
  expect([await jobs(), await videos()]).toMatchObject([[inState('cancelled')], []]);
});
