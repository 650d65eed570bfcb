/**
 * What a label says its value is. `vague`: a token, but of a kind that yields to a plain or user token.
 * `other`: something else that looks like one.
 */
export type Meaning = 'token' | 'vague' | 'other';

const OTHER_TOKEN =
  'csrf|xsrf|forgery|authenticity|verification|form|security|session|upload|refresh|reset|invite|tracking|device' +
  '|old|previous|former|revoked|expired|example|sample';
const OTHER_THING =
  'ids?|pid|uuid|key|secret|password|csrf|xsrf|session|cookie|nonce|hash|checksum|digest|md5|sha ?\\d*|signature' +
  '|fingerprint|etag|build|commit|revision|version|ref|reference|request|trace|example|e\\.g|name|username|e ?mail';

const LABELS = new RegExp(
  `\\b(?:(?<other>(?:${OTHER_TOKEN}) ?(?:user ?)?tokens?|${OTHER_THING})` +
    '|(?<vague>(?:api|access|auth\\w*|partner|app) ?tokens?)' +
    '|(?<token>(?:user ?)?tokens?(?: (?:id|key))?))\\b',
  'g',
);

/** Says that there is no token here, or not yet. */
const ABSENT = new RegExp(
  '\\b(loading|wait|generating|fetching|retrieving|pending|unavailable|undefined|null|none|unknown|missing|hidden' +
    '|redacted|placeholder|revoked|expired|error|failed|n/a|no (user )?token|not (yet|available|set|found|linked))\\b',
);

/** `userToken`, `user_token` and `User-Token` all become "user token". A remark in brackets goes. */
export function plain(text: string): string {
  return text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/\([^()]*\)/g, ' ')
    .replace(/[\s_-]+/g, ' ')
    .trim()
    .toLowerCase();
}

/** Each label in the text, with the words that follow it. */
export function labelsIn(text: string): { meaning: Meaning; rest: string }[] {
  const words = plain(text);
  return [...words.matchAll(LABELS)].map(({ groups, index, 0: label }) => ({
    meaning: groups?.other ? 'other' : groups?.vague ? 'vague' : 'token',
    rest: words.slice(index + label.length),
  }));
}

export function saysAbsent(text: string): boolean {
  return ABSENT.test(plain(text));
}

export const isHex32 = (word: string): boolean => /^[\da-f]{32}$/i.test(word);

const BUTTON_OR_LABEL = /^(\w*token|id|key|is|copy|copied|show|hide)$/i;

/** Whether two neighbouring nodes with no space between them are halves of a word, or a label and its value. */
export function isOneWord(left: string, right: string): boolean {
  const ends = [/\w*$/.exec(left.slice(-64))?.[0] ?? '', /^\w*/.exec(right)?.[0] ?? ''];
  return (
    ends.includes('') || !ends.some((end) => BUTTON_OR_LABEL.test(end) || /^[A-Z][a-z]{3,}$/.test(end) || isHex32(end))
  );
}

/** Dates, times, paths, host names, versions and masks. */
const NEVER_A_TOKEN = /^\d{1,4}[./-]\d{1,2}[./-]\d|^\/|\/\/|\.[a-z]{2,4}(\/|$)|\.\.|^v?\d+(\.\d+)+|^(.)\3+$|x{6}/i;
const PROSE = /^[A-Z]?[a-z]+$/;
const WORD_ENDING = /(ing|ed|[ai]ble|[st]ions?|ments?|ness|ly|ful|ive|ity|ials?|ous|[ae]nce|ary|ate|ize|ise)$/i;

/** Tokens are opaque, so letters alone can be one, if nobody could say them or the page sets them apart as a value. */
export function couldBeToken(word: string, isSetApart: boolean): boolean {
  if (!/^[\w.~+/=-]{6,256}$/.test(word) || NEVER_A_TOKEN.test(word) || saysAbsent(word)) return false;
  if (/\d/.test(word)) return word.length >= 8 || isSetApart;
  if (word.length < 8 || /token|here/i.test(word)) return false;
  if (/[^aeiou\W_]{7}/i.test(word)) return true;
  const isWords = word.split(/[\W_]|(?<=[a-z])(?=[A-Z])/).every((part) => PROSE.test(part) && /[aeiouy]/i.test(part));
  const readsAsProse = isWords && (/[^a-z]/.test(word) || word.length < 12);
  return isSetApart && word.length >= 10 && !readsAsProse && !WORD_ENDING.test(word);
}
