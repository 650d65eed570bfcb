// An apostrophe in front keeps a cell text in every spreadsheet. Each guard here can be undone exactly.

const FORMULA_START = `['" ]*[=+\\-@＝＋－＠]`;
const FORMULA = new RegExp(`^${FORMULA_START}`);
const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';

/** What a spreadsheet would turn into a number, a date, a truth value or an error. */
const VALUE = new RegExp(
  `^'*([($€£.,]*\\d[\\d .,:/e+%)$€£-]*([ap]m)?|(\\d+[ ./-]?${MONTH}|${MONTH}[ ./-]?\\d)[\\d ,./-]*|true|false|#[\\w/]+[!?]?)$`,
  'i',
);

/** A spreadsheet that expects semicolons or tabs starts a new cell after one, whatever our quotes say. */
const BEFORE_INNER_FORMULA = new RegExp(`(?<=[;\\t\\r\\n])(?=${FORMULA_START})`, 'g');
const INNER_GUARD = new RegExp(`(?<=[;\\t\\r\\n])'(?=${FORMULA_START})`, 'g');

const needsGuard = (text: string): boolean => FORMULA.test(text) || VALUE.test(text);

export function guardText(text: string, always = false): string {
  return (always || needsGuard(text) ? "'" : '') + text.replace(BEFORE_INNER_FORMULA, "'");
}

/** Unless `always` is set, an apostrophe that guards nothing is part of the text, as in "'t Hooft". */
export function unguardText(cell: string, always = false): string {
  return (cell.startsWith("'") && (always || needsGuard(cell)) ? cell.slice(1) : cell).replace(INNER_GUARD, '');
}
