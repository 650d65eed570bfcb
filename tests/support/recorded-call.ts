import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { ServerName } from '../../sandbox/stand-in.ts';

/** More than any form, or any upload's fields, can take up. */
const HEAD_BYTES = 64 * 1024;
const TAIL_BYTES = 2 * 1024;

export interface Call {
  server: ServerName;
  method: string;
  /** With the query. */
  path: string;
  /** TubeMogul's method name. */
  operation?: string;
  headers: IncomingHttpHeaders;
  /** The declared length of the body; 0 when there is none. */
  length: number;
  carriesFile: boolean;
}

export interface RecordedCall extends Call {
  /** What has been read of the body: all of a small one, the start and the end of a large one. */
  readonly body: string;
  /** Body bytes that were passed on to the stand-in. */
  bytesPassed: number;
  /** What the stand-in answered, whether or not the client got to see it. */
  status?: number;
  /** The kind of fault that the rule chose. */
  fault?: string;
}

const isForm = (type: string) => type.startsWith('application/x-www-form-urlencoded');
const isMultipart = (type: string) => type.startsWith('multipart/');
const startsFile = (head: Buffer) => head.includes('; filename=');

function operationOf(type: string, head: string) {
  if (isForm(type)) return new URLSearchParams(head).get('method') ?? undefined;
  return isMultipart(type) ? /name="method"\r\n\r\n(.*)\r\n/.exec(head)?.[1] : undefined;
}

/** Reads just enough of a request to describe it. `parts` then gives the whole body, recording as it goes. */
export async function recordCall(server: ServerName, request: IncomingMessage) {
  const { headers } = request;
  const type = headers['content-type'] ?? '';
  const source: AsyncIterator<Buffer> = request[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  let tail = Buffer.alloc(0);

  async function read() {
    const { done, value } = await source.next();
    if (done) return undefined;
    const room = HEAD_BYTES - head.length;
    if (room > 0) head = Buffer.concat([head, value.subarray(0, room)]);
    tail = Buffer.concat([tail, value.subarray(room).subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
    return value;
  }

  const peeked: Buffer[] = [];
  while (head.length < HEAD_BYTES && (isForm(type) || (isMultipart(type) && !startsFile(head)))) {
    const part = await read();
    if (!part) break;
    peeked.push(part);
  }

  async function* parts() {
    yield* peeked;
    for (let part = await read(); part; part = await read()) yield part;
  }

  const length = Number(headers['content-length'] ?? 0);
  const call: RecordedCall = {
    server,
    method: request.method ?? '',
    // A browser that takes this server for its proxy sends the whole address.
    path: (request.url ?? '').replace(/^http:\/\/[^/]*/, ''),
    operation: operationOf(type, String(head)),
    headers,
    length,
    carriesFile: isMultipart(type) ? startsFile(head) : length > 0 && !isForm(type) && !/json|^text\//.test(type),
    bytesPassed: 0,
    get body() {
      return String(Buffer.concat([head, tail]));
    },
  };
  return { call, parts: parts() };
}
