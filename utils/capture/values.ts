import { elementAt, type Line } from './lines.ts';
import { couldBeToken } from './words.ts';

/** Something on the page that has the form of a token. */
export interface Value {
  text: string;
  element: Element;
  /** The text of its line between the value before it and itself, and from itself to the next. */
  before: string;
  after: string;
  /** It has an element or a line to itself, or ends a line after a colon. */
  isSetApart: boolean;
}

/** 32 hex digits in groups, or a word. `=` ends a name as in `user_token=…`, but may also pad a token. */
const WORDS =
  /\b(?:(?:[\da-f]{4} ){7}[\da-f]{4}|(?:[\da-f]{8} ){3}[\da-f]{8}|[\da-f]{16} [\da-f]{16})\b|[^\s"'“”‘’«»<>()[\]{}:：,;!?&|=]+(?:=+(?![\w"']))?/gi;

const CONTROL = 'a[href], button, summary, nav';

export function valuesIn(line: Line): Value[] {
  const found = [...line.text.matchAll(WORDS)].flatMap(({ 0: word, index: start }) => {
    const text = word.replaceAll(' ', '').replace(/\.$/, '');
    const end = start + word.length;
    const element = elementAt(line, start);
    if (!element) return [];
    const isBounded = /(^|[:：="“]|\bis) ?$/.test(line.text.slice(Math.max(0, start - 4), start));
    const standsAlone = isBounded && /^["”.]*$/.test(line.text.slice(end));
    const isSetApart = !element.closest(CONTROL) && (standsAlone || element.textContent?.trim() === text);
    return couldBeToken(text, isSetApart) ? [{ text, element, isSetApart, start, end }] : [];
  });
  return found.map(({ start, end, ...value }, index) => ({
    ...value,
    before: line.text.slice(found[index - 1]?.end ?? 0, start).trim(),
    after: line.text.slice(end, found[index + 1]?.start).trim(),
  }));
}
