import * as v from 'valibot';

export const VISIBILITIES = ['private', 'unlisted', 'public'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

/** What the user says about one video for one account. */
export const DetailsSchema = v.object({
  title: v.string(),
  /** Comma-separated, as typed; `splitTags` reads it. */
  tags: v.string(),
  description: v.string(),
  /** An id from the account's profile, or empty. */
  category: v.string(),
  visibility: v.picklist(VISIBILITIES),
  /** The chosen option id for each of the profile's choices. */
  choices: v.record(v.string(), v.string()),
  /** Ids of the profile's destinations to launch to once the video has arrived. */
  destinations: v.array(v.string()),
});
export type Details = v.InferOutput<typeof DetailsSchema>;

export const SomeDetailsSchema = v.partial(DetailsSchema);
export type SomeDetails = Partial<Details>;

export const BLANK_DETAILS: Details = {
  title: '',
  tags: '',
  description: '',
  category: '',
  visibility: 'private',
  choices: {},
  destinations: [],
};

/** The different tags in order, trimmed, without regard to case. Full-width and Arabic commas separate too. */
export function splitTags(tags: string): string[] {
  const byFoldedCase = new Map<string, string>();
  for (const part of tags.split(/[,，、،\n]/)) {
    const tag = part.trim().normalize('NFC');
    if (tag && !byFoldedCase.has(tag.toLowerCase())) byFoldedCase.set(tag.toLowerCase(), tag);
  }
  return [...byFoldedCase.values()];
}
