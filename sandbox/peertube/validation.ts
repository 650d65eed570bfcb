import { extname } from 'node:path';
import * as v from 'valibot';
import { type Call, headerOf } from '../resumable/routes.ts';
import { CATEGORIES, CHANNELS, EXTENSIONS, type Instance, problem, usedBytes } from './instance.ts';

const TYPES = /^(video\/(mp4|webm|ogg|x-matroska|quicktime|x-msvideo|x-flv|x-m4v|x-ms-wmv)|application\/octet-stream)$/;

const text = (min: number, max: number): v.GenericSchema<string> =>
  v.pipe(
    v.string(),
    v.check((value) => [...value].length >= min && [...value].length <= max, `Should be ${min} to ${max} characters`),
  );

const FieldsSchema = v.object({
  name: text(3, 120),
  filename: text(1, 1000),
  channelId: v.number(),
  privacy: v.optional(v.picklist([1, 2, 3, 4])),
  category: v.optional(v.picklist(Object.keys(CATEGORIES).map(Number))),
  description: v.optional(text(3, 10_000)),
  tags: v.optional(v.pipe(v.array(text(2, 30)), v.maxLength(5))),
  lastModified: v.optional(v.number()),
});

/** Gives the fields that the engine is to keep with the upload. */
export function checkStart(instance: Instance, call: Call, body: unknown): v.InferOutput<typeof FieldsSchema> {
  const { success, output, issues } = v.safeParse(FieldsSchema, body);
  if (!success) {
    const invalid = Object.fromEntries(issues.map(({ path, message }) => [path?.[0].key ?? 'body', { msg: message }]));
    throw problem(400, `Incorrect request parameters: ${Object.keys(invalid)}`, { 'invalid-params': invalid });
  }
  const size = Number(headerOf(call, 'x-upload-content-length'));
  if (!(size > 0)) throw problem(400, 'Incorrect request parameters: x-upload-content-length');
  if (!CHANNELS.some(({ id }) => id === output.channelId)) throw problem(404, 'Video channel not found');
  const knownExtension = EXTENSIONS.includes(extname(output.filename).toLowerCase());
  if (!knownExtension || !TYPES.test(headerOf(call, 'x-upload-content-type'))) {
    throw problem(415, 'This file is not supported');
  }
  const { quota, dailyQuota } = instance.settings;
  const used = usedBytes(instance);
  const passes = (limit: number, bytes: number): boolean => limit !== -1 && bytes + size > limit;
  if (passes(quota, used.videoQuotaUsed) || passes(dailyQuota, used.videoQuotaUsedDaily)) {
    throw problem(413, 'The video quota is exceeded', { code: 'quota_reached' });
  }
  return output;
}

export function checkChunk({ settings }: Instance, call: Call): void {
  const [, first, last, total] = (/^bytes (\d+)-(\d+)\/(\d+)$/.exec(headerOf(call, 'content-range')) ?? []).map(Number);
  if (first === undefined || last === undefined || total === undefined) return;
  const length = last - first + 1;
  if (length > settings.proxyMaxBytes) throw problem(413, 'Request Entity Too Large');
  const least = settings.minChunkSize && Math.max(settings.minChunkSize, Math.ceil(total / 10_000));
  if (last + 1 < total && length < least) throw problem(400, `Every chunk but the last needs ${least} bytes`);
}
