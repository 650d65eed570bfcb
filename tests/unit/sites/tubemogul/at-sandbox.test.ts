import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose } from '../../../../utils/sites/tubemogul/diagnose.ts';
import { tubemogul } from '../../../../utils/sites/tubemogul/index.ts';
import { attempt, problemFrom, sendTransfer } from '../../../support/node-site.ts';
import { HOUR, tubeMogulRig } from '../rig.ts';

const TROUBLE = [
  ...'"\\/\r\n\t\0 ;=%&+<>\'.\u0085\u0308\ufeff\uffff',
  '\ud800',
  '\udc00',
  '%22',
  '%0D',
  '%5C',
  ']]>',
  '&amp;',
  'U',
];
const unit = fc.oneof(fc.constantFrom(...TROUBLE), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));
const titles = fc
  .string({ unit, maxLength: 50, size: 'max' })
  .filter((title) => /[^\s\p{Cc}\ufffe\uffff]/u.test(title));
const fileNames = fc.string({ unit, maxLength: 300, size: 'max' }).map((stem) => `${stem}.Mp4`);

test('any title and file name verifies, is stored as it was signed, and can be found again', async () => {
  const { job, standIn } = await tubeMogulRig();
  const holds = fc.asyncProperty(titles, fileNames, async (title, fileName) => {
    const upload = job(16, { title }, fileName);
    const id = await attempt(upload);
    const { before, fileName: signedName } = upload.sent[0].body;
    expect(standIn.videos().at(-1)).toMatchObject({ id, title: new Map(before).get('title'), fileName: signedName });
    // The checkpoint is still there, as it would be had the reply been lost.
    upload.taken = new Set(standIn.videos().flatMap((video) => (video.id === id ? [] : video.id)));
    expect(await attempt(upload)).toBe(id);
  });
  await fc.assert(holds, { seed: 2, numRuns: 120 });
  expect(standIn.refusals).toEqual({});
});

test.each([true, false])(
  'a send that the browser repeats makes one video (duplicates refused: %s)',
  async (refuses) => {
    const { job, standIn, expectVideos } = await tubeMogulRig();
    standIn.settings.refuseDuplicates = refuses;
    const upload = job();
    upload.send = (request, file) => sendTransfer(request, file).then(() => sendTransfer(request, file));
    expect(await attempt(upload)).toBe(standIn.videos()[0].id);
    await expectVideos(upload);
  },
);

test('a file that the account already has is refused as a duplicate', async () => {
  const { job } = await tubeMogulRig();
  const first = job();
  const again = { ...job(), file: first.file, details: first.details, taken: new Set([await attempt(first)]) };
  expect((await problemFrom(attempt(again))).reason.key).toBe('tubemogul_error_duplicate');
});

test.each([HOUR, -HOUR])('with the clock %i ms off, an upload arrives and can be found again', async (offset) => {
  const { job, standIn, expectVideos } = await tubeMogulRig();
  standIn.settings.clockOffsetMs = offset;
  const upload = job();
  expect(await attempt(upload)).toBe(await attempt(upload));
  await expectVideos(upload);
});

test('launches once however often it is ordered, reads figures and recalls', async () => {
  const { job, context, standIn } = await tubeMogulRig();
  standIn.addUser('client', { credentialsFor: [1] });
  const profile = await tubemogul.describe(context);
  const upload = job();
  const remoteId = await attempt(upload);
  const launch = ({ id }) =>
    tubemogul.launcher.launch(context, { remoteId, details: upload.details, destinationId: id, perhapsOrdered: false });
  const ready = profile.destinations.find((destination) => destination.ready);
  await launch(ready);
  await launch(ready);
  expect(standIn.videos()[0].launches).toHaveLength(1);
  const done = { id: ready.id, standing: { phase: 'done', url: expect.stringMatching(/^http/) } };
  expect((await tubemogul.status(context, remoteId)).launches).toMatchObject([done]);
  expect(await tubemogul.statistics(context, remoteId)).toMatchObject([{ destinationId: ready.id }]);
  expect(await tubemogul.launcher.recall(context, remoteId)).toMatchObject([{ standing: { phase: 'removed' } }]);
});

test('the diagnosis tells a wrong secret from a wrong token', async () => {
  const { context, connection } = await tubeMogulRig();
  async function results(changes) {
    const found = await diagnose({ ...context, credentials: async () => ({ ...connection.credentials, ...changes }) });
    return found.slice(2).map(({ result }) => result);
  }
  expect(await results({})).toEqual(['passed', 'passed']);
  expect(await results({ secretKey: 'wrong' })).toEqual(['failed']);
  expect(await results({ userToken: 'wrong' })).toEqual(['passed', 'failed']);
  expect(await results({ userToken: '' })).toEqual(['passed', 'skipped']);
});
