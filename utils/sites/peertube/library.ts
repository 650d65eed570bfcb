import * as v from 'valibot';
import { webLink } from '../../model/address.ts';
import { type Details, VISIBILITIES } from '../../model/details.ts';
import { say } from '../../model/message.ts';
import type { Figures, Standing } from '../../model/video.ts';
import { listSince, removedFrom, statusOf } from '../shared/library.ts';
import { bodyAs, isGone, readBody, TimeSchema } from '../shared/reply.ts';
import type { ListedVideo, SiteContext, Status } from '../site.ts';
import { call, expectOk, get } from './api.ts';
import { PRIVACY } from './profile.ts';
import { NAME } from './refusals.ts';

const PUBLISHED = 1;
const TRANSCODING_FAILED = 7;
const OTHER_FAILURES = [8, 11, 12, 15, 16];
const PAGE_SIZE = 100;

const count = v.fallback(v.optional(v.number()), undefined);
const VideoSchema = v.object({
  url: v.optional(v.string()),
  state: v.object({ id: v.number() }),
  privacy: v.optional(v.object({ id: v.number(), label: v.optional(v.string()) })),
  blacklisted: v.nullish(v.boolean()),
  views: count,
  likes: count,
  comments: count,
});
type Video = v.InferOutput<typeof VideoSchema>;

const ListSchema = v.object({ data: v.array(v.object({ uuid: v.string(), name: v.string(), createdAt: TimeSchema })) });
const SourceSchema = v.object({ inputFilename: v.nullish(v.string()), size: v.nullish(v.number()) });

const pathOf = (remoteId: string): string => `/videos/${encodeURIComponent(remoteId)}`;

async function readVideo(context: SiteContext, remoteId: string): Promise<Video | undefined> {
  const reply = await call(context, 'GET', pathOf(remoteId));
  return isGone(reply) ? undefined : readBody(NAME, VideoSchema, expectOk(context, reply));
}

function standingOf({ state, blacklisted }: Video): Standing {
  if (state.id === TRANSCODING_FAILED) return { phase: 'failed' };
  if (OTHER_FAILURES.includes(state.id)) return { phase: 'failed', reason: say('peertube_not_stored') };
  if (state.id !== PUBLISHED) return { phase: 'pending' };
  return { phase: 'done', reason: blacklisted ? say('peertube_blocked') : undefined };
}

export async function status(context: SiteContext, remoteId: string, asked?: Details): Promise<Status> {
  const video = await readVideo(context, remoteId);
  if (!video) return removedFrom(NAME);
  const visibility = VISIBILITIES.find((name) => PRIVACY[name] === video.privacy?.id) ?? video.privacy?.label;
  return statusOf(NAME, { ...standingOf(video), url: webLink(video.url) }, visibility, asked);
}

export async function statistics(context: SiteContext, remoteId: string): Promise<Figures[]> {
  const video = await readVideo(context, remoteId);
  return video ? [{ views: video.views, comments: video.comments, ratings: video.likes }] : [];
}

export function list(context: SiteContext, since = 0): Promise<ListedVideo[]> {
  return listSince(since, async (start = '0') => {
    const { data } = await get(
      context,
      `/users/me/videos?sort=-createdAt&count=${PAGE_SIZE}&start=${start}`,
      ListSchema,
    );
    return {
      videos: data.map(({ uuid, name, createdAt }) => ({ remoteId: uuid, title: name, arrivedAt: createdAt })),
      next: data.length === PAGE_SIZE ? String(Number(start) + PAGE_SIZE) : undefined,
    };
  });
}

/** The file that a video was made from, as far as the instance knows. It notes that just after listing the video. */
export async function sourceOf(context: SiteContext, remoteId: string): Promise<v.InferOutput<typeof SourceSchema>> {
  const reply = await call(context, 'GET', `${pathOf(remoteId)}/source`);
  return isGone(reply) ? {} : (bodyAs(SourceSchema, expectOk(context, reply)) ?? {});
}

export async function remove(context: SiteContext, remoteId: string): Promise<void> {
  const reply = await call(context, 'DELETE', pathOf(remoteId));
  if (!isGone(reply)) expectOk(context, reply);
}
