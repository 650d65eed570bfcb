import { rm } from 'node:fs/promises';
import { type Call, type Routes, sendEmpty } from '../resumable/routes.ts';
import {
  apiError,
  authenticate,
  CATEGORIES,
  CHANNEL,
  type Channel,
  partsOf,
  type Resource,
  type Video,
  withParts,
} from './channel.ts';

const timeOf = ({ createdAt }: Video): string => new Date(createdAt).toISOString().replace(/\.\d+/, '');

export function format({ settings }: Channel, video: Video): Resource {
  const { id, resource, createdAt, views, size } = video;
  const isProcessed = Date.now() - createdAt >= settings.processingMs;
  return {
    id,
    snippet: { ...resource.snippet, channelId: CHANNEL.id, publishedAt: timeOf(video) },
    status: { ...resource.status, uploadStatus: 'uploaded', ...(isProcessed && settings.outcome) },
    processingDetails: { processingStatus: isProcessed ? 'succeeded' : 'processing' },
    statistics: { viewCount: String(views), likeCount: '0', commentCount: '0' },
    fileDetails: { fileSize: String(size) },
  };
}

export function libraryRoutes(channel: Channel): Routes {
  const { settings, videos } = channel;

  /** `filter` is the parameter without which the real method refuses. */
  function open(call: Call, filter: string): string {
    authenticate(channel, call);
    const value = call.url.searchParams.get(filter);
    if (!value) throw apiError(400, 'missingRequiredParameter', `The ${filter} parameter is required.`);
    return value;
  }

  const only = <T extends object>(call: Call, items: T[]): Partial<T>[] =>
    items.map((item) => withParts(partsOf(call), item));

  return {
    'GET /youtube/v3/channels': (call): gapi.client.youtube.ChannelListResponse => {
      open(call, 'mine');
      const { id, title, uploads } = CHANNEL;
      const mine = { id, snippet: { title }, contentDetails: { relatedPlaylists: { uploads } } };
      return settings.hasChannel ? { items: only(call, [mine]) } : { pageInfo: { totalResults: 0 } };
    },
    'GET /youtube/v3/videoCategories': (call): gapi.client.youtube.VideoCategoryListResponse => {
      open(call, 'regionCode');
      return { items: only(call, CATEGORIES) };
    },
    'GET /youtube/v3/playlistItems': (call): gapi.client.youtube.PlaylistItemListResponse => {
      // A channel has no list of uploads until its first video.
      if (open(call, 'playlistId') !== CHANNEL.uploads || videos.size === 0) {
        throw apiError(404, 'playlistNotFound', 'The playlist cannot be found.');
      }
      const start = Number(call.url.searchParams.get('pageToken'));
      const end = start + Math.min(50, Number(call.url.searchParams.get('maxResults') ?? 5));
      const items = [...videos.values()].reverse().map((video) => ({
        snippet: { title: video.title, publishedAt: timeOf(video), resourceId: { videoId: video.id } },
      }));
      return { items: only(call, items.slice(start, end)), nextPageToken: end < videos.size ? String(end) : undefined };
    },
    'GET /youtube/v3/videos': (call): gapi.client.youtube.VideoListResponse => {
      const ids = open(call, 'id').split(',');
      const found = ids.flatMap((id) => videos.get(id) ?? []).map((video) => format(channel, video));
      return { items: only(call, found) };
    },
    'DELETE /youtube/v3/videos': async (call) => {
      const video = videos.get(open(call, 'id'));
      if (!video) throw apiError(404, 'videoNotFound', 'The video cannot be found.');
      videos.delete(video.id);
      await rm(video.path);
      sendEmpty(call.response, 204);
    },
  };
}
