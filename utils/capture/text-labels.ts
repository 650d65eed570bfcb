import type { Line } from './lines.ts';
import { labelsIn, type Meaning, plain } from './words.ts';

/** Words that point at a value without saying what it is. */
const POINTER = /\b(this|it|here|below|following|value|code|copy|paste|current|new|is)\b/;

/** "Your token is:", with nothing of substance between the label and the value. */
const ADJOINS = /^\W*((is|was|number|value|code|below)\W*)*$/;

const MAX_LABEL_LENGTH = 40;

/** What the words just before a value call it. `unknown`: they are a label, but for nothing that we know. */
export function leadMeaning(lead: string, isInLabel: boolean): Meaning | 'unknown' | undefined {
  const words = plain(lead);
  const labels = labelsIn(lead);
  const last = labels.at(-1);
  // A sentence that merely ends on "…like your API key." labels nothing.
  const isSentence = /[.!]$/.test(words) && words.length > MAX_LABEL_LENGTH / 2;
  if (!words || isSentence) return undefined;
  const isLabel = words.length <= MAX_LABEL_LENGTH && (isInLabel || /[:：=#]$/.test(words));
  if (last && ADJOINS.test(last.rest)) return last.meaning;
  if (!isLabel) return undefined;
  // "Token for Acme:" names a token; "Token created:" does not.
  if (last) return last.meaning === 'other' || /^ (for|of|to|from)\b/.test(last.rest) ? last.meaning : 'unknown';
  return POINTER.test(words) ? undefined : 'unknown';
}

/** "… is your user token", "use … as your token", or a caption beside the value. */
export function trailingMeaning(after: string): Meaning | undefined {
  const phrase = /^(?:is|as) (?:your|the) ((?:\w+ ){0,2}\w+)/i.exec(after)?.[1];
  if (phrase) return labelsIn(phrase)[0]?.meaning;
  const label = /^\W*(?:your )?([\w -]{2,24})\W*$/i.exec(after)?.[1];
  const found = label ? labelsIn(label)[0] : undefined;
  return found?.rest === '' ? found.meaning : undefined;
}

export function isLabelLine({ parts }: Line): boolean {
  return !!parts[0]?.element.closest('label, th, td, dt, legend');
}

/** The kind of token that the text speaks of, if any. */
export function tokenMentioned(text: string): Meaning | undefined {
  const meanings = labelsIn(text).map(({ meaning }) => meaning);
  return (['token', 'vague'] as const).find((meaning) => meanings.includes(meaning));
}
