import type * as v from 'valibot';
import type { HttpReply } from '../../model/transfer.ts';
import type { HttpRequest } from '../http.ts';
import { secureOrigin } from '../shared/address.ts';
import { sendRefreshing } from '../shared/oauth.ts';
import { isOk, readBody } from '../shared/reply.ts';
import type { SiteContext } from '../site.ts';
import { failureOf, NAME, signedOut } from './refusals.ts';
import { requestTokens } from './tokens.ts';

export const originOf = ({ settings }: SiteContext): string => secureOrigin(settings.address ?? '');
export const urlOf = (context: SiteContext, path: string): string => `${originOf(context)}/api/v1${path}`;

export function send(context: SiteContext, request: HttpRequest): Promise<HttpReply> {
  return sendRefreshing(context, request, ({ refreshToken = '' }) =>
    requestTokens(context, originOf(context), {
      fields: { grant_type: 'refresh_token', refresh_token: refreshToken },
      failures: new Map([['invalid_grant', signedOut()]]),
    }),
  );
}

export function call(context: SiteContext, method: HttpRequest['method'], path: string): Promise<HttpReply> {
  return send(context, { method, url: urlOf(context, path) });
}

export function expectOk(context: SiteContext, reply: HttpReply): HttpReply {
  if (!isOk(reply)) throw failureOf(reply, originOf(context), context.now());
  return reply;
}

export async function get<T>(context: SiteContext, path: string, schema: v.GenericSchema<unknown, T>): Promise<T> {
  return readBody(NAME, schema, expectOk(context, await call(context, 'GET', path)));
}
