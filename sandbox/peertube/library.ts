import { rm } from 'node:fs/promises';
import { type Call, type Routes, sendEmpty } from '../resumable/routes.ts';
import { CATEGORIES, CHANNELS, EXTENSIONS, type Instance, problem, USER, usedBytes, type Video } from './instance.ts';
import { authenticate } from './sign-in.ts';

const TO_TRANSCODE = 2;
const PRIVATE = 3;

export function libraryRoutes(instance: Instance): Routes {
  const { settings, videos } = instance;

  function find(call: Call): Video {
    authenticate(instance, call);
    const video = videos.get(call.id);
    if (!video) throw problem(404, 'Video not found');
    return video;
  }

  const format = ({ id, serial, title, createdAt, views, fields }: Video, { url }: Call): object => ({
    id: serial,
    uuid: id,
    name: title,
    url: `${url.origin}/videos/watch/${id}`,
    createdAt: new Date(createdAt).toISOString(),
    description: fields.description ?? null,
    tags: fields.tags ?? [],
    category: { id: fields.category ?? null },
    channel: CHANNELS.find((channel) => channel.id === fields.channelId),
    privacy: { id: fields.privacy ?? PRIVATE },
    state: { id: Date.now() - createdAt < settings.processingMs ? TO_TRANSCODE : settings.finalState },
    views,
    likes: 0,
    comments: 0,
  });

  return {
    'GET /api/v1/config': () => {
      const { minChunkSize, maxChunkSize } = settings;
      return {
        video: { file: { extensions: EXTENSIONS } },
        client: { videos: { resumableUpload: { minChunkSize, maxChunkSize } } },
      };
    },
    'GET /api/v1/videos/categories': () => CATEGORIES,
    'GET /api/v1/users/me': (call) => {
      authenticate(instance, call);
      const { quota: videoQuota, dailyQuota: videoQuotaDaily } = settings;
      return { id: USER.id, username: USER.username, videoChannels: CHANNELS, videoQuota, videoQuotaDaily };
    },
    'GET /api/v1/users/me/video-quota-used': (call) => {
      authenticate(instance, call);
      return usedBytes(instance);
    },
    'GET /api/v1/users/me/videos': (call) => {
      authenticate(instance, call);
      const query = call.url.searchParams;
      const start = Number(query.get('start'));
      const count = Number(query.get('count') ?? 15);
      if (!(count <= 100)) throw problem(400, 'Incorrect request parameters: count');
      const all = [...videos.values()];
      if (query.get('sort') !== 'createdAt') all.reverse();
      return { total: all.length, data: all.slice(start, start + count).map((video) => format(video, call)) };
    },
    'GET /api/v1/videos/:id': (call) => format(find(call), call),
    'GET /api/v1/videos/:id/source': (call) => {
      const { fields, size } = find(call);
      return { inputFilename: fields.filename, size };
    },
    'DELETE /api/v1/videos/:id': async (call) => {
      const { id, path } = find(call);
      videos.delete(id);
      await rm(path);
      sendEmpty(call.response, 204);
    },
  };
}
