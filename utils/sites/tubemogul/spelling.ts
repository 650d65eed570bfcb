import { type Details, splitTags } from '../../model/details.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { FormField } from '../../model/transfer.ts';
import { MAX_DESCRIPTION, MAX_TEXT } from './limits.ts';

/** Browsers rewrite line breaks on the way, and the rest of these cannot come back in an XML reply. */
const UNSENDABLE = /[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu;

/** Browsers escape a quote, some parsers undo such escapes, and others drop everything up to a slash. */
const UNSAFE_IN_FILE_NAME = /["\\/]|%(?=22|0[ad])/gi;

/** Within the limit for strings however the server counts, and within what its disk takes. */
const MAX_FILE_NAME_BYTES = 255;

const encoder = new TextEncoder();

/** Text that reaches the server exactly as it is, and so can be signed. */
export function oneLine(text: string): string {
  return text.toWellFormed().replace(UNSENDABLE, ' ').trim().normalize('NFC');
}

export function sentFileName(original: string): string {
  const name = oneLine(original).replace(UNSAFE_IN_FILE_NAME, '_').normalize('NFC');
  if (encoder.encode(name).length <= MAX_FILE_NAME_BYTES) return name;
  const extension = /\.\w{1,16}$/.exec(name)?.[0] ?? '';
  const { read } = encoder.encodeInto(name, new Uint8Array(MAX_FILE_NAME_BYTES - extension.length));
  return name.slice(0, read).trimEnd() + extension;
}

export function sentTitle(details: Details): string {
  const title = oneLine(details.title);
  if (!title) throw new Failure('refused', say('check_title_required'));
  return title;
}

/** The fields that follow the title. `lineBreak` is what the request's encoding makes of one. */
export function describingFields(details: Details, lineBreak: '\n' | '\r\n'): FormField[] {
  const tags = splitTags(details.tags).map(oneLine).filter(Boolean);
  const separator = [...tags.join(', ')].length > MAX_TEXT ? ',' : ', ';
  const description = details.description
    .toWellFormed()
    .split(/\r\n?|\n/)
    .map((line) => line.replace(UNSENDABLE, (found) => (/^\t+$/.test(found) ? found : ' ')))
    .join(lineBreak)
    .normalize('NFC');
  const { length } = [...description];
  if (length > MAX_DESCRIPTION) {
    throw new Failure('refused', say('tubemogul_description_too_long', { length, max: MAX_DESCRIPTION }));
  }
  return [
    ['tags', tags.join(separator)],
    ['description', description],
    ['category', details.category],
  ];
}
