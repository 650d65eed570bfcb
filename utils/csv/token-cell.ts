import { isToken } from '../model/account.ts';
import { guardText, unguardText } from './guard.ts';

/** A spreadsheet keeps 15 digits of a number, and a float at most 17. */
const MANGLED = [
  /^[+-]?\d+[.,]\d+(e[+-]?\d+)?$/i, // 1.23457E+31, 1,23E+31, 1234.00
  /^[+-]?\d+e[+-]\d+$|^\de\d{1,3}$/i, // 1E+31, 1E31; a hex token with one "e" is far longer
  /^\d{1,3}([,.'’\s]\d{2,3})+([.,]\d+)?$/, // 12,345,678
  /^\d{15}0+$|^\d{17}0{4,}$/, // rounded
  /^\d{1,4}[/-]\d{1,2}[/-]\d{1,4}$/, // a date
  /^(#+|#[a-z/\d]+[!?]|inf(inity)?)$/i, // too large to show or to hold
];

const PLACEHOLDER = /^([^a-z\d]*|#?n\/?a|none|null|nan|undefined|unknown|missing|pending|revoked|todo|true|false)$/i;

/** Ways in which people keep a spreadsheet's hands off a token, or quote it. */
const WRAPPED = /^(?:="(.+)"|['‘“](\w+)['’”])$/;

type TokenCell = { token: string } | { fault: MessageKey };

export function readTokenCell(cell: string): TokenCell {
  // Copying from a web page brings invisible characters along.
  const text = cell.replace(/\p{Cf}/gu, '').trim();
  const wrapped = WRAPPED.exec(text);
  const token = wrapped?.[1] ?? wrapped?.[2] ?? unguardText(text, true);
  const wasKeptAsText = wrapped?.[1] !== undefined || (!wrapped && text.startsWith("'"));
  if (!wasKeptAsText && MANGLED.some((form) => form.test(token))) return { fault: 'csv_row_mangled' };
  if (!wasKeptAsText && PLACEHOLDER.test(token)) return { fault: 'csv_row_no_token' };
  return isToken(token) ? { token } : { fault: 'csv_row_bad_token' };
}

export function writeTokenCell(token: string): string {
  return guardText(token, token.startsWith("'") || 'fault' in readTokenCell(token));
}
