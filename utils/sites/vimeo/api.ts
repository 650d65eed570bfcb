import * as v from 'valibot';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { HttpReply } from '../../model/transfer.ts';
import { busyFailure, type HttpRequest, retryAt, serverTime } from '../http.ts';
import { secureOrigin } from '../shared/address.ts';
import { withToken } from '../shared/oauth.ts';
import { bodyAs, isOk, jsonBody, readBody, refusal } from '../shared/reply.ts';
import type { SiteContext } from '../site.ts';

export const NAME = 'Vimeo';

const RATE_WINDOW_MS = 60_000;
const QUOTA_RETRY_MS = 3_600_000;
const STORAGE_FULL = 4101;
const QUOTA_USED = [4102, 4104];
const RATE_LIMITED = 9000;

const ErrorSchema = v.object({
  error: v.nullish(v.string()),
  error_code: v.nullish(v.number()),
  invalid_parameters: v.fallback(v.array(v.object({ error: v.string() })), []),
});

/** The part of a context that exists while connecting, too. */
export type Caller = Pick<SiteContext, 'http' | 'now' | 'settings' | 'credentials'>;

export const originOf = ({ settings }: Caller): string => secureOrigin(settings.address || 'https://api.vimeo.com');

export async function call(
  caller: Caller,
  method: HttpRequest['method'],
  path: string,
  body?: unknown,
): Promise<HttpReply> {
  const headers = { Accept: 'application/vnd.vimeo.*+json;version=3.4' };
  const request = { method, url: originOf(caller) + path, ...(body ? jsonBody(body, headers) : { headers }) };
  return caller.http(withToken(request, await caller.credentials()));
}

export function expectOk(caller: Caller, reply: HttpReply): HttpReply {
  if (!isOk(reply)) throw failureOf(reply, originOf(caller), caller.now());
  return reply;
}

export async function get<T>(caller: Caller, path: string, schema: v.GenericSchema<unknown, T>): Promise<T> {
  return readBody(NAME, schema, expectOk(caller, await call(caller, 'GET', path)));
}

function failureOf(reply: HttpReply, origin: string, now: number): Failure {
  const error = bodyAs(ErrorSchema, reply);
  const code = error?.error_code ?? 0;
  if (reply.status === 429 || code === RATE_LIMITED) {
    const wait = Date.parse(reply.headers['x-ratelimit-reset'] ?? '') - (serverTime(reply) ?? Number.NaN);
    const until = retryAt(reply, now) ?? now + (wait >= 0 ? wait : RATE_WINDOW_MS);
    return new Failure('limited', say('http_rate_limited', { host: new URL(origin).host }), { retryAt: until });
  }
  if (code === STORAGE_FULL) return new Failure('refused', say('vimeo_storage_full'));
  if (QUOTA_USED.includes(code)) return new Failure('limited', say('vimeo_quota'), { retryAt: now + QUOTA_RETRY_MS });
  if (reply.status === 401) return new Failure('account', say('vimeo_token_refused'));
  const words = error?.invalid_parameters[0]?.error ?? error?.error ?? undefined;
  return busyFailure(reply, origin, now) ?? refusal(NAME, reply, words);
}
