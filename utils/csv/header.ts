import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import { type CsvRecord, eachRecord } from './records.ts';

export interface Header extends CsvRecord {
  delimiter: string;
  /** Every column that could hold the token; more than one is an error. */
  tokenColumns: number[];
  nameColumn?: number;
}

const DELIMITERS = [',', ';', '\t', '|'];

/** How far down the headings may stand, below titles and notes. */
const SEARCHED_CHARACTERS = 64 * 1024;

/** Best spelling first. */
const TOKEN_HEADINGS = [
  /^(tubemogul)?usertokens?$/,
  /^(tubemogul|tm)?(users?|account|client|customer|benutzer)?(tokens?|jeton)(utilisateur|deusuario)?$/,
];
const NAME_HEADINGS = [
  /^names?$/,
  /^(account|client|customer|display|full|company)name$/,
  /^(account|client|customer|company|label|nom|nombre|nome|naam|navn|namn|nazwa|имя|名前|氏名|名称|姓名|이름)$/,
  /^user(name)?$/,
];

/** Case, spaces, punctuation and a remark in brackets make no difference. */
export function foldHeading(cell: string): string {
  return cell
    .slice(0, 100)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=.)[([].*|[^\p{L}\p{N}]/gu, '');
}

function columnsFor(spellings: RegExp[], headings: string[]): number[] {
  const matches = spellings.map((spelling) => headings.flatMap((heading, at) => (spelling.test(heading) ? [at] : [])));
  return matches.find((columns) => columns.length > 0) ?? [];
}

function asHeader(record: CsvRecord, delimiter: string): Header | undefined {
  const headings = record.cells.map(foldHeading);
  const tokenColumns = columnsFor(TOKEN_HEADINGS, headings);
  if (tokenColumns.length === 0) return undefined;
  const others = headings.flatMap((heading, at) => (heading && !tokenColumns.includes(at) ? [at] : []));
  const nameColumn = columnsFor(NAME_HEADINGS, headings)[0] ?? (others.length === 1 ? others[0] : undefined);
  return { ...record, delimiter, tokenColumns, nameColumn };
}

/** A title such as "User tokens" also looks like a heading, so a row that heads a name as well wins. */
function meritOf({ cells }: Header): number {
  if (columnsFor(NAME_HEADINGS, cells.map(foldHeading)).length > 0) return 2;
  return cells.filter(Boolean).length > 1 ? 1 : 0;
}

/** The separator is whichever gives the best row of headings; counting separators is fooled by titles and names. */
export function findHeader(text: string): Header | undefined {
  const found: Header[] = [];
  for (const delimiter of DELIMITERS) {
    eachRecord(text.slice(0, SEARCHED_CHARACTERS), delimiter, (record) => {
      const header = asHeader(record, delimiter);
      if (header) found.push(header);
    });
  }
  const [best] = found.sort((a, b) => meritOf(b) - meritOf(a) || a.line - b.line || b.cells.length - a.cells.length);
  if (best && best.tokenColumns.length > 1) throw new Failure('refused', say('csv_two_token_columns', lineOf(best)));
  return best;
}

/** Line numbers are labels, so they get no thousands separator. */
export function lineOf({ line }: CsvRecord): { line: string } {
  return { line: String(line) };
}
