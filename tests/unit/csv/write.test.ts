import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readAccountsFile, writeAccountsFile, writeLibraryFile } from '../../../utils/csv/index.ts';
import { BLANK_DETAILS } from '../../../utils/model/details.ts';

const cellsOf = (file, delimiter = ',') => Papa.parse(file.trim(), { delimiter }).data;
const madeOf = (pieces, minLength = 0) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 12 }).map((parts) => parts.join(''));

const SIGNS = [...`'"=+-@,;|.#/01e`, 'E+', 'true', 'null', '0000000000000000', 'token'];
const names = fc
  .oneof(fc.string({ unit: 'grapheme' }), madeOf([...SIGNS, ' ', '\t', '\r', '\n', '＝']))
  .map((name) => name.trim());
const tokens = fc.oneof(fc.stringMatching(/^[!-~]{4,40}$/), fc.stringMatching(/^[\de]{32}$/), madeOf(SIGNS, 4));
const accounts = fc.uniqueArray(fc.record({ name: names, token: tokens }), { selector: ({ token }) => token });

test('any accounts import back unchanged, and no cell is a formula whichever separator a spreadsheet assumes', () => {
  const holds = fc.property(accounts, (rows) => {
    const file = writeAccountsFile(rows);
    const read = readAccountsFile(Buffer.from(file));
    expect(read.rows.map(({ name, token }) => ({ name, token }))).toEqual(rows);
    expect(read.badRows).toEqual([]);
    const cells = [',', ';', '\t'].flatMap((delimiter) => cellsOf(file, delimiter).flat());
    expect(cells.filter((cell) => /^ *[=+\-@]/.test(cell))).toEqual([]);
  });
  fc.assert(holds, { seed: 4, numRuns: 500 });
});

test('guards what a spreadsheet would change, and nothing else', () => {
  const file = writeAccountsFile([
    { name: '=HYPERLINK("x")', token: '1234e567890123456789012345678901' },
    { name: '007', token: '00417296538104729365810473926581' },
    { name: 'Zoë', token: 'bc54a4fa3520f3f36f08a54a4efe043b' },
  ]);
  expect(file).toBe(
    '\ufeffname,user_token\r\n' +
      `"'=HYPERLINK(""x"")",'1234e567890123456789012345678901\r\n` +
      `'007,'00417296538104729365810473926581\r\n` +
      'Zoë,bc54a4fa3520f3f36f08a54a4efe043b\r\n',
  );
});

test('the library has a row for a video and for each launch, and tells no figure from zero', () => {
  const video = {
    accountName: '@ann',
    site: 'tubemogul',
    remoteId: '1032',
    arrivedAt: 0,
    details: { ...BLANK_DETAILS, title: '=1+1', tags: 'dog, cat' },
    fileName: 'pets.mp4',
    size: 9,
    standing: { phase: 'done' },
    launches: [
      { id: '1', name: 'One', standing: { phase: 'done', url: 'https://example.com/v' } },
      { id: '2', name: 'Two', standing: { phase: 'failed', reason: { key: 'why' } } },
    ],
    statistics: {
      figures: [
        { destinationId: '1', views: 12, comments: 0, averageRating: 4.5 },
        { destinationId: '7', views: 3 },
      ],
    },
  };
  const [headings, ...rows] = cellsOf(
    writeLibraryFile([video], (label) => label.key?.replace(/csv_\w+_|standing_/, '') ?? label),
  );
  expect(headings.join(' ')).toBe(
    'account site id title tags file size arrived destination state reason link views comments ratings average updated',
  );
  const shared = "'@ann|tubemogul|1032|'=1+1|dog, cat|pets.mp4|9|1970-01-01T00:00:00.000Z";
  expect(rows.map((cells) => cells.join('|'))).toEqual([
    `${shared}||done|||||||`,
    `${shared}|One|done||https://example.com/v|12|0||4.5|`,
    `${shared}|Two|failed|why||||||`,
    `${shared}|site||||3||||`,
  ]);
});
