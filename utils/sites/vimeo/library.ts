import * as v from 'valibot';
import { webLink } from '../../model/address.ts';
import { type Details, VISIBILITIES } from '../../model/details.ts';
import { say } from '../../model/message.ts';
import type { Figures, Standing } from '../../model/video.ts';
import { serverTime } from '../http.ts';
import { listSince, type Page, removedFrom, statusOf } from '../shared/library.ts';
import { isGone, readBody, TimeSchema } from '../shared/reply.ts';
import type { ListedVideo, SiteContext, Status } from '../site.ts';
import { call, expectOk, NAME } from './api.ts';
import { VIEW } from './profile.ts';

const ID_IN_URI = /^\/videos\/(\d+)/;

/** An unlisted video's URI ends in a colon and a hash, which its owner does not need. */
export const IdSchema = v.pipe(
  v.string(),
  v.regex(ID_IN_URI),
  v.transform((uri) => ID_IN_URI.exec(uri)?.[1] ?? ''),
);

const state = v.nullish(v.object({ status: v.nullish(v.string()) }));
const total = v.nullish(v.object({ total: v.nullish(v.number()) }));

const VIDEO_FIELDS =
  'link,status,privacy.view,upload.status,transcode.status,stats.plays,metadata.connections.likes.total,metadata.connections.comments.total';
const VideoSchema = v.object({
  link: v.string(),
  status: v.nullish(v.string()),
  privacy: v.optional(v.object({ view: v.string() })),
  upload: state,
  transcode: state,
  stats: v.nullish(v.object({ plays: v.nullish(v.number()) })),
  metadata: v.nullish(v.object({ connections: v.object({ likes: total, comments: total }) })),
});
type Video = v.InferOutput<typeof VideoSchema>;

const LIST_QUERY = 'sort=date&direction=desc&per_page=100&fields=uri,name,created_time,upload.status';
const ListSchema = v.object({
  paging: v.object({ next: v.nullish(v.string()) }),
  data: v.array(v.object({ uri: IdSchema, name: v.string(), created_time: TimeSchema, upload: state })),
});

export const pathOf = (remoteId: string): string => `/videos/${encodeURIComponent(remoteId)}`;

export async function readVideo(context: SiteContext, remoteId: string): Promise<Video | undefined> {
  const reply = await call(context, 'GET', `${pathOf(remoteId)}?fields=${VIDEO_FIELDS}`);
  return isGone(reply) ? undefined : readBody(NAME, VideoSchema, expectOk(context, reply));
}

function standingOf({ status, upload, transcode }: Video): Standing {
  if (status === 'quota_exceeded' || status === 'total_cap_exceeded') {
    return { phase: 'failed', reason: say('vimeo_over_quota') };
  }
  if (upload?.status === 'error') return { phase: 'failed', reason: say('vimeo_upload_failed') };
  if (transcode?.status === 'error') return { phase: 'failed' };
  return { phase: transcode?.status === 'complete' || status === 'available' ? 'done' : 'pending' };
}

export async function status(context: SiteContext, remoteId: string, asked?: Details): Promise<Status> {
  const video = await readVideo(context, remoteId);
  if (!video) return removedFrom(NAME);
  const view = video.privacy?.view;
  const visibility = VISIBILITIES.find((name) => VIEW[name] === view) ?? view;
  return statusOf(NAME, { ...standingOf(video), url: webLink(video.link) }, visibility, asked);
}

export async function statistics(context: SiteContext, remoteId: string): Promise<Figures[]> {
  const video = await readVideo(context, remoteId);
  if (!video) return [];
  const { likes, comments } = video.metadata?.connections ?? {};
  const views = video.stats?.plays ?? undefined;
  return [{ views, comments: comments?.total ?? undefined, ratings: likes?.total ?? undefined }];
}

/** One page of the account's videos, newest first, placeholders among them. */
export async function readPage(
  context: SiteContext,
  page = '1',
): Promise<Page & { placeholders: string[]; readAt?: number }> {
  const reply = expectOk(context, await call(context, 'GET', `/me/videos?${LIST_QUERY}&page=${page}`));
  const { data, paging } = readBody(NAME, ListSchema, reply);
  return {
    videos: data.map(({ uri, name, created_time }) => ({ remoteId: uri, title: name, arrivedAt: created_time })),
    placeholders: data.filter(({ upload }) => upload?.status === 'in_progress').map(({ uri }) => uri),
    next: paging.next ? String(Number(page) + 1) : undefined,
    readAt: serverTime(reply),
  };
}

export async function list(context: SiteContext): Promise<ListedVideo[]> {
  const placeholders = new Set<string>();
  const videos = await listSince(0, async (cursor) => {
    const page = await readPage(context, cursor);
    for (const remoteId of page.placeholders) placeholders.add(remoteId);
    return page;
  });
  return videos.filter(({ remoteId }) => !placeholders.has(remoteId));
}

export async function remove(context: SiteContext, remoteId: string): Promise<void> {
  const reply = await call(context, 'DELETE', pathOf(remoteId));
  if (!isGone(reply)) expectOk(context, reply);
}
