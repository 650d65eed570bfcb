import { Failure } from '../../model/failure.ts';
import { isVendorHost } from '../../model/hosts.ts';
import { say } from '../../model/message.ts';
import type { FormField, HttpReply } from '../../model/transfer.ts';
import type { SiteContext } from '../site.ts';
import { STANDARD } from './assumed-replies.ts';
import { correctClock, correctionFor, unixDate } from './clock.ts';
import { loggedReply, maskFor } from './mask.ts';
import { failureFor, type Method } from './refusals.ts';
import { type Answer, readAnswer } from './reply.ts';
import { credentialsOf, settingsOf } from './setup.ts';
import { encodeQuery, sign } from './signature.ts';

/** What every request starts with, in the specification's order. */
export function globalFields(context: SiteContext, userToken: string, method: Method, correction: number): FormField[] {
  return [
    ['user_token', userToken],
    ['method', method],
    ['partner_id', settingsOf(context).partnerId],
    ['date', unixDate(context, correction)],
  ];
}

async function post(context: SiteContext, url: string, body: string): Promise<HttpReply> {
  try {
    // In the body rather than the address, which servers write to their logs.
    return await context.http({
      method: 'POST',
      url,
      headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
      body,
    });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { kind, reason } = error.problem;
    const { host, hostname } = new URL(url);
    const isGone = isVendorHost(hostname) && (kind === 'unreachable' || reason.key === 'http_redirected');
    throw isGone ? new Failure(kind, say('tubemogul_unreachable', { host })) : error;
  }
}

async function send(context: SiteContext, method: Method, fields: FormField[], correction: number): Promise<Answer> {
  const url = settingsOf(context).apiAddress;
  const credentials = await credentialsOf(context);
  const mask = maskFor(credentials);
  const query = encodeQuery([...globalFields(context, credentials.userToken, method, correction), ...fields]);
  const digest = await sign(credentials.secretKey, query);
  const entry = { at: context.now(), method, url, signed: mask(query), digest };
  let reply: HttpReply | undefined;
  try {
    reply = await post(context, url, `${query}&auth=${digest}`);
  } finally {
    context.log({ ...entry, status: reply?.status, reply: loggedReply(reply?.body ?? '', mask) });
  }
  return readAnswer(reply, url, context.now(), mask);
}

/** Gives a refusal back rather than throwing it. One for the date is repeated once, on the server's clock. */
export async function attempt(context: SiteContext, method: Method, fields: FormField[] = []): Promise<Answer> {
  const url = settingsOf(context).apiAddress;
  const used = correctionFor(url);
  const answer = await send(context, method, fields, used);
  const corrected = answer.refusal?.code === STANDARD.badDate && correctClock(context, url, answer.reply, used);
  return corrected ? send(context, method, fields, correctionFor(url)) : answer;
}

export async function call(context: SiteContext, method: Method, fields: FormField[] = []): Promise<Answer> {
  const answer = await attempt(context, method, fields);
  if (answer.refusal) throw failureFor(method, answer.refusal, context.now());
  return answer;
}
