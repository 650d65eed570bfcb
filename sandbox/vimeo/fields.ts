import * as v from 'valibot';
import { type Call, jsonOf } from '../resumable/routes.ts';
import { apiError } from './account.ts';

const text = (max: number): v.GenericSchema<string> =>
  v.pipe(
    v.string(),
    v.check((value) => [...value].length <= max, `This may have at most ${max} characters.`),
  );

export const EditSchema = v.object({
  name: v.optional(text(128)),
  description: v.optional(text(5000)),
  privacy: v.optional(v.object({ view: v.string() })),
});

export const CreateSchema = v.object({
  ...EditSchema.entries,
  upload: v.object({ approach: v.literal('tus'), size: v.pipe(v.number(), v.integer(), v.minValue(1)) }),
});

export const TagsSchema = v.pipe(v.array(v.object({ name: v.string() })), v.maxLength(20));
export const CategoriesSchema = v.object({ category: v.array(v.string()) });

export function invalid(field: string, error: string): Error {
  return apiError(400, 'A parameter is invalid.', { error_code: 2204, invalid_parameters: [{ field, error }] });
}

export async function readFields<T>(call: Call, schema: v.GenericSchema<unknown, T>): Promise<T> {
  const { success, output, issues } = v.safeParse(schema, await jsonOf(call));
  if (!success) throw invalid(v.getDotPath(issues[0]) ?? 'body', issues[0].message);
  return output;
}

/** Applies the `fields` parameter, so that a client gets nothing that it forgot to ask for. */
export function filtered({ url }: Call, body: object): unknown {
  const fields = url.searchParams.get('fields');
  return fields ? pick(body, fields.split(',')) : body;
}

function pick(value: unknown, paths: string[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => {
      if (paths.includes(key)) return [[key, inner]];
      const below = paths.filter((path) => path.startsWith(`${key}.`)).map((path) => path.slice(key.length + 1));
      return below.length > 0 ? [[key, pick(inner, below)]] : [];
    }),
  );
}
