import { CATEGORIES } from '../catalogue.ts';
import { type Settings, serverTime } from '../settings.ts';
import type { Details } from '../store.ts';
import { type Arguments, Refusal } from './call.ts';

/** No code survives for a value that is too long, so it shares the code for an empty one. */
export function requireText(name: string, value: string | undefined, maxCharacters = 256): string {
  if (!value?.trim()) throw new Refusal(10, `${name} is empty`);
  if ([...value].length > maxCharacters) throw new Refusal(10, `${name} is over ${maxCharacters} characters`);
  return value;
}

/** upload_video and launch_video have the same rules and codes for these. */
export function requireDetails(args: Arguments): Details {
  const details = {
    title: requireText('title', args.title),
    tags: requireText('tags', args.tags),
    description: requireText('description', args.description, 3000),
    category: requireText('category', args.category),
  };
  const tags = details.tags.split(',').map((tag) => tag.trim().toLowerCase());
  if (new Set(tags.filter(Boolean)).size < 2) throw new Refusal(20, 'At least two different tags are needed');
  if (!CATEGORIES.has(details.category)) throw new Refusal(30, 'Unknown category');
  return details;
}

export function countThisMonth(moments: number[], settings: Settings): number {
  const now = serverTime(settings);
  const monthStart = Date.UTC(now.getUTCFullYear(), now.getUTCMonth());
  return moments.filter((at) => serverTime(settings, at).getTime() >= monthStart).length;
}
