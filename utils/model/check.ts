import { type Details, splitTags } from './details.ts';
import { Failure } from './failure.ts';
import { extensionOf, type FileInfo } from './file.ts';
import { type Message, say } from './message.ts';
import type { Limits, Profile, TextLimit } from './profile.ts';

export interface Objection {
  field: 'file' | 'title' | 'tags' | 'description' | 'category' | 'visibility' | 'choices';
  reason: Message;
}

/** Everything that the site would refuse, found before a byte is sent. Nothing is ever cut to fit. */
export function checkUpload(profile: Profile, details: Details, file?: Pick<FileInfo, 'name' | 'size'>): Objection[] {
  const { limits, visibilities } = profile;
  const found: [Objection['field'], Message | undefined][] = [
    ['file', file && checkFile(limits, file)],
    ['title', checkText(limits.title, details.title, say('check_title_required'))],
    ['tags', checkTags(limits.tags, splitTags(details.tags))],
    ['description', checkText(limits.description, details.description, say('check_description_required'))],
    ['category', checkCategory(profile, details.category)],
    [
      'visibility',
      visibilities.length > 0 && !visibilities.includes(details.visibility) ? say('check_visibility') : undefined,
    ],
    [
      'choices',
      profile.choices.some(({ id, options, initial }) => !hasOption(options, details.choices[id] ?? initial))
        ? say('check_choice')
        : undefined,
    ],
  ];
  return found.flatMap(([field, reason]) => (reason ? [{ field, reason }] : []));
}

/** Throws the first objection. */
export function requireFit(profile: Profile, details: Details, file?: FileInfo): void {
  const [objection] = checkUpload(profile, details, file);
  if (objection) throw new Failure('refused', objection.reason);
}

const lengthOf = (text: string): number => [...text].length;
const hasOption = (options: { id: string }[], id?: string): boolean => options.some((option) => option.id === id);

function checkFile({ extensions, maxBytes }: Limits, file: Pick<FileInfo, 'name' | 'size'>): Message | undefined {
  if (extensions && !extensions.includes(extensionOf(file.name))) {
    return say('check_extension', { types: extensions.join(', ') });
  }
  if (maxBytes !== undefined && file.size > maxBytes) return say('check_size', { maxBytes });
  return undefined;
}

function checkText(limit: TextLimit, typed: string, ifMissing: Message): Message | undefined {
  const trimmed = typed.trim().normalize('NFC');
  const text = limit.breaksCountTwice ? trimmed.replace(/\r?\n/g, '\r\n') : trimmed;
  if (!text) return limit.required ? ifMissing : undefined;
  const length = limit.inBytes ? new TextEncoder().encode(text).length : lengthOf(text);
  if (length > limit.max) {
    return say(limit.inBytes ? 'check_too_many_bytes' : 'check_too_long', { length, max: limit.max });
  }
  if (length < (limit.min ?? 0)) return say('check_too_short', { min: limit.min ?? 0 });
  return checkCharacters(text, limit.forbidden);
}

function checkCharacters(text: string, forbidden = ''): Message | undefined {
  const characters = [...forbidden].filter((character) => text.includes(character)).join(' ');
  return characters ? say('check_forbidden', { characters }) : undefined;
}

function checkTags(limit: Limits['tags'], tags: string[]): Message | undefined {
  const { minCount = 0, maxCount = Infinity, minLength = 0, maxLength = Infinity, total } = limit;
  if (tags.length < minCount) return say('check_few_tags', { min: minCount });
  if (tags.length > maxCount) return say('check_many_tags', { length: tags.length, max: maxCount });
  for (const tag of tags) {
    if (lengthOf(tag) < minLength) return say('check_short_tag', { tag, min: minLength });
    if (lengthOf(tag) > maxLength) return say('check_long_tag', { tag, max: maxLength });
  }
  if (total) {
    const spaced = tags.filter((tag) => tag.includes(' ')).length;
    const length = lengthOf(tags.join(total.separator)) + spaced * total.spaceCost;
    if (length > total.max) return say('check_too_long', { length, max: total.max });
  }
  return checkCharacters(tags.join(''), limit.forbidden);
}

function checkCategory({ limits, categories }: Profile, category: string): Message | undefined {
  if (!category) return limits.categoryRequired ? say('check_category') : undefined;
  return categories.length > 0 && !hasOption(categories, category) ? say('check_category') : undefined;
}

/** The details as they are sent: trimmed, with every choice answered, and only with destinations that the site offers. */
export function finalDetails(profile: Profile, details: Details): Details {
  const choices = profile.choices.map(({ id, initial = '' }) => [id, details.choices[id] ?? initial]);
  return {
    ...details,
    title: details.title.trim().normalize('NFC'),
    tags: details.tags.trim(),
    description: details.description.trim().normalize('NFC'),
    choices: Object.fromEntries(choices),
    destinations: details.destinations.filter((id) =>
      profile.destinations.some((each) => each.id === id && each.ready),
    ),
  };
}
