import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import { type HttpReply, MAX_REPLY_BYTES } from '../model/transfer.ts';

export interface HttpRequest {
  method: 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  url: string;
  headers?: Record<string, string>;
  body?: string;
  /**
   * A redirect is refused unless this is set, since it would carry credentials elsewhere. Resumable protocols need it:
   * they answer 308 for "send more", which `fetch` shows only when it may follow redirects.
   */
  expects308?: boolean;
}

/** Gives the reply whatever its status; throws a `Failure` when there is none. */
export type Http = (request: HttpRequest) => Promise<HttpReply>;

/** Chrome stops a service worker whose `fetch` has had no reply for 30 seconds. */
const TIMEOUT_MS = 25_000;

export const fetchHttp: Http = async ({ url, expects308, ...request }) => {
  const { host } = new URL(url);
  try {
    const response = await fetch(url, {
      ...request,
      redirect: expects308 ? 'follow' : 'manual',
      credentials: 'omit',
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    // Browsers hide a redirect behind status 0; other runtimes show it.
    if (response.type === 'opaqueredirect' || (response.status >= 300 && response.status < 400 && !expects308)) {
      throw new Failure('temporary', say('http_redirected', { host }));
    }
    return { status: response.status, headers: Object.fromEntries(response.headers), body: await read(response, host) };
  } catch (error) {
    if (error instanceof Failure) throw error;
    const timedOut = error instanceof Error && error.name === 'TimeoutError';
    throw new Failure('unreachable', say(timedOut ? 'http_timeout' : 'http_unreachable', { host }));
  }
};

async function read(response: Response, host: string): Promise<string> {
  const reader = response.body?.getReader();
  if (!reader) return '';
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_REPLY_BYTES) {
      await reader.cancel();
      throw new Failure('temporary', say('http_reply_too_large', { host, maxBytes: MAX_REPLY_BYTES }));
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

/** When the reply was made, on the server's clock, to the second below. */
export function serverTime({ headers }: HttpReply): number | undefined {
  return Date.parse(headers.date ?? '') || undefined;
}

/** When `Retry-After` allows the next request, on this computer's clock. A date is read against the server's own. */
export function retryAt(reply: HttpReply, now: number): number | undefined {
  const value = reply.headers['retry-after']?.trim() ?? '';
  if (/^\d+$/.test(value)) return now + Number(value) * 1000;
  const wait = Date.parse(value) - (serverTime(reply) ?? now);
  return Number.isNaN(wait) ? undefined : now + Math.max(0, wait);
}

/** The failure for a status that means the same everywhere: 429, 408 and 5xx. */
export function busyFailure(reply: HttpReply, url: string, now: number): Failure | undefined {
  const { status } = reply;
  const { host } = new URL(url);
  const more = { retryAt: retryAt(reply, now) };
  if (status === 429) return new Failure('limited', say('http_rate_limited', { host }), more);
  if (status === 408 || status >= 500)
    return new Failure('temporary', say('http_server_error', { host, status }), more);
  return undefined;
}
