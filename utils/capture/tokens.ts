import type { Line, Reading } from './lines.ts';
import { attributeTokens, isColumnHeading, markupMeaning } from './markup-labels.ts';
import { isLabelLine, leadMeaning, tokenMentioned, trailingMeaning } from './text-labels.ts';
import { type Value, valuesIn } from './values.ts';
import { isHex32, type Meaning, saysAbsent } from './words.ts';

/** A heading or sentence that has spoken of a token, and whose token has not come yet. */
interface Announcement {
  meaning: Meaning;
  /** It spoke of several, so the first does not use it up. */
  isPlural: boolean;
  linesLeft: number;
}

/** `bare`: it has the documented form and stands alone, but nothing says what it is. */
type Verdict = Meaning | 'bare';

const ANNOUNCEMENT_REACH = 6;
const MARGIN = 'footer, nav, aside, [role="contentinfo"], #footer, .footer';

function judge(value: Value, lineAbove: Line | undefined, announced: Announcement | undefined): Verdict {
  const { text, element, before, after, isSetApart } = value;
  const margin = element.closest(MARGIN);
  const above = !before && lineAbove?.parts[0]?.element.closest(MARGIN) === margin ? lineAbove : undefined;
  const lead = above ? leadMeaning(above.text, isLabelLine(above)) : leadMeaning(before, false);
  const marked = markupMeaning(element, text, isSetApart);
  // In a table the cell before a value need not be its label, so there the column's heading decides.
  if (marked === 'other' || (lead === 'other' && !(marked && above && element.closest('td')))) return 'other';
  const named = marked ?? (lead === 'unknown' ? undefined : lead) ?? trailingMeaning(after);
  if (named) return named;
  if ((lead === 'unknown' && !announced?.isPlural) || margin) return 'other';
  const isInSentence = tokenMentioned(before) !== undefined && /\d/.test(text) && text.length >= 16;
  const isConvincing = isSetApart && (text.length >= 12 || element.matches('code, input, textarea'));
  if (announced && (isInSentence || isConvincing)) return announced.meaning;
  return isHex32(text) && isSetApart && !before ? 'bare' : 'other';
}

function announcementIn(text: string): Announcement | undefined {
  const meaning = tokenMentioned(text);
  return meaning && { meaning, isPlural: /tokens\b/i.test(text), linesLeft: ANNOUNCEMENT_REACH };
}

/** "Token: loading…", or a mask. Not a sentence that happens to hold such a word. */
function isStandIn({ text }: Line): boolean {
  return (text.length <= 60 && saysAbsent(text)) || /[*•●]{4}|\w(…|\.{3})\w/.test(text);
}

/** The values that are most surely the user token. More than one means that the user must choose. */
export function findTokens({ lines, elements }: Reading, excluded: string[]): string[] {
  const isAllowed = (text: string): boolean => !excluded.some((id) => id.toLowerCase() === text.toLowerCase());
  const found: Record<Verdict, string[]> = { token: [], vague: [], bare: [], other: [] };
  let announced: Announcement | undefined;
  let lineAbove: Line | undefined;
  let isAwaited = false;

  for (const line of lines) {
    const element = line.parts[0]?.element;
    if (element && isColumnHeading(element)) continue;
    const values = valuesIn(line);
    for (const value of values) {
      announced = announcementIn(value.before) ?? announced;
      const verdict = isAllowed(value.text) ? judge(value, lineAbove, announced) : 'other';
      found[verdict].push(value.text);
      if (verdict !== 'other' && !announced?.isPlural) announced = undefined;
    }
    if (values.length === 0) announced = announcementIn(line.text) ?? announced;
    else if (/[:：]$/.test(line.text)) announced = announcementIn(values.at(-1)?.after ?? '') ?? announced;
    const isUnfilled = announced !== undefined && values.length === 0 && isStandIn(line);
    isAwaited ||= isUnfilled;
    if (announced && (isUnfilled || announced.linesLeft-- === 0)) announced = undefined;
    lineAbove = values.length === 0 && !isUnfilled ? line : undefined;
  }

  const carried = elements.flatMap(attributeTokens).filter(isAllowed);
  const bare = isAwaited ? [] : found.bare.filter((text) => !found.other.includes(text));
  return [...new Set([found.token, carried, found.vague, bare].find((tokens) => tokens.length > 0))];
}
