import * as v from 'valibot';
import { isLoopback } from '../../model/address.ts';
import { splitTags } from '../../model/details.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import { OffsetSchema } from '../resumable/steps.ts';
import { listSince } from '../shared/library.ts';
import { readBody } from '../shared/reply.ts';
import type { SiteContext, Upload } from '../site.ts';
import { call, expectOk, NAME, originOf } from './api.ts';
import { IdSchema, pathOf, readPage, remove } from './library.ts';
import { VIEW } from './profile.ts';

const CLOCK_SLACK_MS = 60_000;

export const SessionSchema = v.object({
  /**
   * The name that the placeholder is created under. Creating can happen twice unseen, when a reply is lost or the
   * browser repeats the request; only the one in use is renamed, so whatever keeps this name is surely a stray.
   */
  marker: v.string(),
  /** On this computer's clock; only ever used to tell how long ago that was. */
  startedAt: v.number(),
  /** Left out until the reply to the creation has been seen. */
  video: v.optional(v.object({ id: v.string(), sealedLink: v.string(), isLabelled: v.boolean() })),
  offset: OffsetSchema,
  stalled: v.optional(v.boolean()),
});
export type Session = v.InferOutput<typeof SessionSchema>;

const CreatedSchema = v.object({ uri: IdSchema, upload: v.object({ upload_link: v.string() }) });

export async function create(context: SiteContext, upload: Upload): Promise<Session> {
  const { file, details } = upload;
  const session: Session = { marker: `Reelay upload ${crypto.randomUUID()}`, startedAt: context.now(), offset: 0 };
  await upload.save(session);
  const reply = await call(context, 'POST', '/me/videos?fields=uri,upload', {
    upload: { approach: 'tus', size: file.size },
    name: session.marker,
    description: details.description || undefined,
    privacy: { view: VIEW[details.visibility] },
  });
  const created = readBody(NAME, CreatedSchema, expectOk(context, reply));
  if (!isSafeLink(context, created.upload.upload_link)) {
    await removeStrays(context, session);
    throw new Failure('refused', say('resumable_bad_link', { site: NAME }));
  }
  const sealedLink = await context.seal(created.upload.upload_link);
  return { ...session, video: { id: created.uri, sealedLink, isLabelled: false } };
}

/** The link gets no token, but it gets the video. A stand-in on this computer and a server beyond it never mix. */
function isSafeLink(context: SiteContext, link: string): boolean {
  const url = URL.parse(link);
  if (!url || url.username || isLoopback(url) !== isLoopback(new URL(originOf(context)))) return false;
  return url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url));
}

/** Done before any byte is sent, so that a refusal costs nothing and the video is never shown under its marker. */
export async function label(context: SiteContext, { details }: Upload, remoteId: string): Promise<void> {
  const path = pathOf(remoteId);
  const tags = splitTags(details.tags).map((name) => ({ name }));
  const [named, tagged, filed] = await Promise.all([
    call(context, 'PATCH', `${path}?fields=uri`, { name: details.title }),
    tags.length > 0 && call(context, 'PUT', `${path}/tags?fields=name`, tags),
    details.category && call(context, 'PUT', `${path}/categories?fields=uri`, { category: [details.category] }),
  ]);
  expectOk(context, named);
  if (tagged) expectOk(context, tagged);
  if (filed && [400, 404].includes(filed.status)) throw new Failure('refused', say('vimeo_category_refused'));
  if (filed) expectOk(context, filed);
}

export async function removeStrays(context: SiteContext, { marker, startedAt, video }: Session): Promise<void> {
  const first = await readPage(context);
  // Only decides how many further pages are read, so a clock that was reset meanwhile can do no harm.
  const since = first.readAt ? first.readAt - (context.now() - startedAt) - CLOCK_SLACK_MS : 0;
  const older = await listSince(since, async (cursor) => (cursor ? readPage(context, cursor) : first));
  const strays = [...first.videos, ...older].filter(
    ({ title, remoteId }) => title === marker && remoteId !== video?.id,
  );
  for (const remoteId of new Set(strays.map((stray) => stray.remoteId))) await remove(context, remoteId);
}
