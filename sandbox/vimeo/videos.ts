import { sendJson } from '../http.ts';
import { type Call, type Routes, sendEmpty } from '../resumable/routes.ts';
import { type Account, apiError, CATEGORIES, needScope, USER, usedBytes, type Video } from './account.ts';
import { CategoriesSchema, CreateSchema, EditSchema, filtered, invalid, readFields, TagsSchema } from './fields.ts';
import type { UploadHost } from './upload-host.ts';

export function videoRoutes(account: Account, host: UploadHost): Routes {
  const { settings, videos } = account;
  let serial = 900_000_000;

  function find({ id }: Call, scope: string): Video {
    needScope(account, scope);
    const video = videos.get(id);
    if (!video) throw apiError(404, 'The requested video could not be found.');
    return video;
  }

  function checkView(view: string): string {
    const views = settings.plan === 'basic' ? ['anybody', 'nobody'] : ['anybody', 'nobody', 'unlisted'];
    if (!views.includes(view)) throw invalid('privacy.view', 'Your plan does not have this privacy setting.');
    return view;
  }

  return {
    'POST /me/videos': async (call) => {
      needScope(account, 'upload');
      const { upload, name = 'Untitled', description = null, privacy } = await readFields(call, CreateSchema);
      const view = checkView(privacy?.view ?? 'anybody');
      checkRoom(account, upload.size);
      const uploadId = await host.open(upload.size);
      const id = String(++serial);
      const stored = { id, owner: USER.name, title: name, views: 0, uploadId, size: upload.size };
      const video = { ...stored, description, view, tags: [], categories: [], createdAt: Date.now() };
      videos.set(id, video);
      sendJson(call.response, 201, format(account, call, video, host.linkOf(uploadId)));
    },
    'GET /me/videos': (call) => {
      needScope(account, 'private');
      const query = call.url.searchParams;
      const page = Number(query.get('page') ?? 1);
      const size = Number(query.get('per_page') ?? 25);
      if (!(size <= 100)) throw invalid('per_page', 'This may be at most 100.');
      if (page > 1 && (page - 1) * size >= videos.size) throw apiError(400, 'There is no such page.');
      const all = [...videos.values()];
      if (query.get('direction') !== 'asc') all.reverse();
      const data = all.slice((page - 1) * size, page * size).map((video) => format(account, call, video));
      const next = page * size < all.length ? `/me/videos?page=${page + 1}` : null;
      return { total: all.length, page, per_page: size, paging: { next }, data };
    },
    'GET /videos/:id': (call) => format(account, call, find(call, 'private')),
    'PATCH /videos/:id': async (call) => {
      const video = find(call, 'edit');
      const { name = video.title, description = video.description, privacy } = await readFields(call, EditSchema);
      Object.assign(video, { title: name, description, view: privacy ? checkView(privacy.view) : video.view });
      return format(account, call, video);
    },
    'PUT /videos/:id/tags': async (call) => {
      const video = find(call, 'edit');
      video.tags = await readFields(call, TagsSchema);
      return video.tags;
    },
    'PUT /videos/:id/categories': async (call) => {
      const video = find(call, 'edit');
      const asked = (await readFields(call, CategoriesSchema)).category.map((name) => `/categories/${name}`);
      video.categories = CATEGORIES.filter(({ uri }) => asked.includes(uri));
      if (video.categories.length < asked.length) throw apiError(404, 'No such category exists.');
      sendJson(call.response, 201, video.categories);
    },
    'DELETE /videos/:id': async (call) => {
      const { id, uploadId } = find(call, 'delete');
      videos.delete(id);
      await host.remove(uploadId);
      sendEmpty(call.response, 204);
    },
  };
}

function checkRoom(account: Account, size: number): void {
  const { uploadAccess, storageBytes, videosPerDay } = account.settings;
  const today = [...account.videos.values()].filter(({ createdAt }) => createdAt > Date.now() - 86_400_000);
  if (!uploadAccess) throw apiError(403, 'This app has no upload access.');
  if (usedBytes(account) + size > (storageBytes ?? Infinity)) {
    throw apiError(403, 'Your storage is full.', { error_code: 4101 });
  }
  if (today.length >= (videosPerDay ?? Infinity)) throw apiError(403, 'Try again tomorrow.', { error_code: 4104 });
}

/** Only the reply that creates a video holds its upload link. */
function format({ settings }: Account, call: Call, video: Video, uploadLink: string | null = null): unknown {
  const { id, title, description, view, tags, categories, size, createdAt, finishedAt } = video;
  const isProcessed = finishedAt !== undefined && Date.now() - finishedAt >= settings.processingMs;
  const outcome = settings.transcodes ? 'complete' : 'error';
  return filtered(call, {
    uri: view === 'unlisted' ? `/videos/${id}:${video.uploadId.slice(0, 10)}` : `/videos/${id}`,
    link: `${call.url.origin}/watch/${id}`,
    name: title,
    description,
    tags,
    categories,
    created_time: new Date(createdAt).toISOString().replace(/\.\d+Z$/, '+00:00'),
    privacy: { view },
    upload: { approach: 'tus', size, status: finishedAt ? 'complete' : 'in_progress', upload_link: uploadLink },
    transcode: { status: isProcessed ? outcome : 'in_progress' },
    stats: { plays: video.views },
    metadata: { connections: { likes: { total: 0 }, comments: { total: 0 } } },
  });
}
