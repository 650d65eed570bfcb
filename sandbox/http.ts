import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';

const MAX_SMALL_BODY_BYTES = 1024 * 1024;

export type Handler = (request: IncomingMessage, response: ServerResponse, url: URL) => void | Promise<void>;

/** Adapts an async handler, so that one bad request cannot stop the sandbox. */
export function handle(handler: Handler): RequestListener {
  return async (request, response) => {
    try {
      await handler(request, response, new URL(request.url ?? '/', `http://${request.headers.host}`));
    } catch (error) {
      if (response.headersSent || request.socket.destroyed) response.destroy();
      else send(response, 500, 'text/plain', `The sandbox failed: ${error instanceof Error ? error.message : error}`);
    }
  };
}

/** For forms and JSON, never for a video. */
export async function readBody(request: IncomingMessage): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of request) {
    size += part.length;
    if (size > MAX_SMALL_BODY_BYTES) throw new Error('the request body is over 1 MiB');
    parts.push(part);
  }
  return Buffer.concat(parts);
}

export function send(
  response: ServerResponse,
  status: number,
  type: string,
  body: string,
  headers: Record<string, string> = {},
): void {
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'content-length': Buffer.byteLength(body),
    ...headers,
  });
  response.end(body);
}

export function sendJson(
  response: ServerResponse,
  status: number,
  body: unknown,
  headers?: Record<string, string>,
): void {
  send(response, status, 'application/json', JSON.stringify(body), headers);
}

export function redirect(response: ServerResponse, location: string, headers?: Record<string, string>): void {
  send(response, 302, 'text/plain', '', { location, ...headers });
}
