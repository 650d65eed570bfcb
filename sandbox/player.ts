import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { send } from './http.ts';
import { type Markup, markup } from './markup.ts';
import type { StoredVideo } from './stand-in.ts';

/** Players for the finished videos, newest first. Each file is asked for at `filesAt` followed by its id. */
export function players(videos: StoredVideo[], filesAt: string): Markup {
  const finished = videos.filter((video) => video.path).reverse();
  if (finished.length === 0) return markup`<p>No videos yet. Upload one with the extension.</p>`;
  return markup`${finished.map(
    ({ id, owner, title }) => markup`<figure>
<video controls preload="none" aria-label="${title}" src="${filesAt}${encodeURIComponent(id)}"></video>
<figcaption><bdi>${title}</bdi> (id ${id}, uploaded by <bdi>${owner}</bdi>)</figcaption>
</figure>`,
  )}`;
}

function parseRange(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
  if (last) return { start: Math.max(0, size - Number(last)), end: size - 1 };
  return undefined;
}

/** Honours `Range`, without which a player cannot seek. */
export async function sendVideo(request: IncomingMessage, response: ServerResponse, path?: string): Promise<void> {
  if (!path) return send(response, 404, 'text/plain', 'There is no such video.');
  const { size } = await stat(path);
  const range = parseRange(request.headers.range, size);
  if (range && range.start > range.end) {
    return send(response, 416, 'text/plain', '', { 'content-range': `bytes */${size}` });
  }
  response.writeHead(range ? 206 : 200, {
    // Players tell the container from the bytes; this only keeps an upload from being opened as a page.
    'content-type': 'video/mp4',
    'accept-ranges': 'bytes',
    'content-length': range ? range.end - range.start + 1 : size,
    ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${size}` }),
  });
  await pipeline(createReadStream(path, range), response);
}
