import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import { MAX_REPLY_BYTES } from '../model/transfer.ts';
import type { Http } from '../sites/http.ts';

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
