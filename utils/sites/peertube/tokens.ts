import * as v from 'valibot';
import type { TextRecord } from '../../model/account.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import { busyFailure } from '../http.ts';
import { formPost, TokenSchema } from '../shared/oauth.ts';
import { bodyAs, isOk, readBody } from '../shared/reply.ts';
import type { Environment } from '../site.ts';
import { codeOf, failureOf, NAME } from './refusals.ts';

const ClientSchema = v.object({ client_id: v.string(), client_secret: v.string() });
const TokensSchema = v.object({ access_token: TokenSchema, refresh_token: v.string() });

interface Grant {
  fields: TextRecord;
  headers?: TextRecord;
  /** What each of the instance's error codes means for this grant. */
  failures: Map<string, Failure>;
}

/** The instance publishes its OAuth client, so that is asked for each time instead of being kept. */
export async function requestTokens({ http, now }: Environment, origin: string, grant: Grant): Promise<TextRecord> {
  const published = await http({ method: 'GET', url: `${origin}/api/v1/oauth-clients/local` });
  const client = bodyAs(ClientSchema, published);
  if (!client) {
    const reason = say('peertube_not_an_instance', { host: new URL(origin).host });
    throw busyFailure(published, origin, now()) ?? new Failure('temporary', reason);
  }
  const reply = await http(formPost(`${origin}/api/v1/users/token`, { ...client, ...grant.fields }, grant.headers));
  if (!isOk(reply)) throw grant.failures.get(codeOf(reply)) ?? failureOf(reply, origin, now());
  const tokens = readBody(NAME, TokensSchema, reply);
  return { accessToken: tokens.access_token, refreshToken: tokens.refresh_token };
}
