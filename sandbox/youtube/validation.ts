import * as v from 'valibot';
import { apiError, CATEGORIES, type Resource } from './channel.ts';

const BodySchema = v.object({
  snippet: v.strictObject({
    title: v.string(),
    description: v.optional(v.string(), ''),
    tags: v.optional(v.array(v.string()), []),
    categoryId: v.optional(v.string(), '22'),
  }),
  status: v.optional(
    v.strictObject({
      privacyStatus: v.optional(v.picklist(['public', 'unlisted', 'private']), 'public'),
      selfDeclaredMadeForKids: v.optional(v.boolean()),
    }),
    {},
  ),
});

/** The resource with YouTube's defaults filled in, of which the dangerous one is public. */
export function checkResource(body: unknown, parts: string[]): Resource {
  const { success, output, issues } = v.safeParse(BodySchema, body);
  if (!success) throw apiError(400, 'invalidVideoMetadata', issues[0].message);
  const unexpected = Object.keys(body as object).find((part) => !parts.includes(part));
  if (unexpected) throw apiError(400, 'unexpectedPart', `The part parameter lacks ${unexpected}.`);

  const { title, description, tags, categoryId } = output.snippet;
  const tagsLength = [...tags.map((tag) => (tag.includes(' ') ? `"${tag}"` : tag)).join(',')].length;
  const faults = {
    invalidTitle: !title.trim() || [...title].length > 100 || /[<>]/.test(title),
    invalidDescription: Buffer.byteLength(description) > 5000 || /[<>]/.test(description),
    invalidTags: tagsLength > 500 || /[<>]/.test(tags.join()),
    invalidCategoryId: !CATEGORIES.some(({ id, snippet }) => id === categoryId && snippet?.assignable),
  };
  const [reason] = Object.entries(faults).find(([, isFaulty]) => isFaulty) ?? [];
  if (reason) throw apiError(400, reason, `The request metadata is not valid: ${reason}.`);
  return output;
}
