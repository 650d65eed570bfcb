import type { AccountRow } from '../model/account.ts';
import { guardText } from './guard.ts';
import { writeRecords } from './records.ts';
import { writeTokenCell } from './token-cell.ts';

/** Safe to open in a spreadsheet, and `readAccountsFile` gives the same rows back. */
export function writeAccountsFile(rows: AccountRow[]): string {
  return writeRecords([
    ['name', 'user_token'],
    ...rows.map(({ name, token }) => [guardText(name.trim()), writeTokenCell(token)]),
  ]);
}
