import { createHash } from 'node:crypto';
import { PARTNER } from '../catalogue.ts';
import type { Service } from '../service.ts';
import { serverTime } from '../settings.ts';
import { type Arguments, type Call, Refusal } from './call.ts';

const GLOBAL_ARGUMENTS = ['method', 'partner_id', 'user_token', 'date', 'auth'];

export interface SignedRequest {
  args: Arguments;
  /** What `auth` has to cover, after the secret key. Left out when the request's form rules out a valid signature. */
  signed?: Buffer | string;
  /** An upload can take longer than the clock window, so its date is held against its start. */
  startedAt: number;
}

/** The bytes as they came, since decoding and encoding again would hide a client that signs one string and sends another. */
export function signedPartOfForm(body: Buffer): Buffer | undefined {
  const end = body.lastIndexOf('&auth=');
  return end < 0 || body.includes('&', end + 1) ? undefined : body.subarray(0, end);
}

export function signedPartOfUpload(args: Arguments, fileName = ''): string {
  return [args.user_token, args.method, args.partner_id, args.date, args.title, fileName].join('');
}

/** Codes 2 to 6 are assumed: the vendor's list of standard codes does not survive. */
export function authenticate(service: Service, { args, signed, startedAt }: SignedRequest): Call {
  const missing = GLOBAL_ARGUMENTS.find((name) => !args[name]);
  if (missing) throw new Refusal(2, `The POST body has no ${missing}`);
  if (args.partner_id !== PARTNER.id) throw new Refusal(5, 'Unknown partner');
  if (signed === undefined) throw new Refusal(3, 'auth must be the last argument');
  if (args.auth !== createHash('sha1').update(PARTNER.secretKey).update(signed).digest('hex')) {
    throw new Refusal(3, 'The signature does not match');
  }
  const skewMs = Math.abs(Number(args.date) * 1000 - serverTime(service.settings, startedAt).getTime());
  if (!/^\d+$/.test(args.date ?? '') || skewMs > service.settings.clockWindowMs) {
    throw new Refusal(4, 'The date is too far from the clock of the server');
  }
  const user = service.store.userByToken(args.user_token ?? '');
  if (!user) throw new Refusal(6, 'Unknown or revoked user token');
  return { ...service, user, args };
}
