import type { HttpReply, TransferRequest } from '../../model/transfer.ts';
import type { HttpRequest } from '../http.ts';
import { unexpected } from '../shared/reply.ts';

/** In the protocol that PeerTube took from Google, this status means "send more". */
export const SEND_MORE = 308;

export function offsetQuery(url: string, size: number): HttpRequest {
  return { method: 'PUT', url, headers: { 'Content-Range': `bytes */${size}` }, expects308: true };
}

export function rangeRequest(url: string, start: number, end: number, size: number): TransferRequest {
  const headers = { 'Content-Type': 'application/octet-stream', 'Content-Range': `bytes ${start}-${end - 1}/${size}` };
  return { method: 'PUT', url, headers, body: { kind: 'range', start, end } };
}

/** How many bytes a "send more" reply confirms. For none, Google leaves the header out and PeerTube writes `0--1`. */
export function confirmedOffset(site: string, reply: HttpReply, size: number): number {
  const offset = Number(/^bytes=0-(-1|\d+)$/.exec(reply.headers.range ?? 'bytes=0--1')?.[1]) + 1;
  if (!(offset <= size)) throw unexpected(site, reply);
  return offset;
}
