import * as v from 'valibot';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { HttpReply } from '../../model/transfer.ts';
import { busyFailure, retryAt, serverTime } from '../http.ts';
import { bodyAs, refusal } from '../shared/reply.ts';
import { NAME } from './hosts.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
/** YouTube does not say when a channel's limit lifts, and each try spends the project's quota. */
const CHANNEL_LIMIT_RETRY_MS = 3 * HOUR_MS;

const ErrorSchema = v.object({
  error: v.object({ message: v.string(), errors: v.optional(v.array(v.object({ reason: v.string() })), []) }),
});

/** Counted in hours, since a day in California may have 23 or 25. */
function untilPacificMidnight(time: number): number {
  const day = new Intl.DateTimeFormat('en-US', { timeZone: 'America/Los_Angeles', day: 'numeric' });
  let midnight = Math.floor(time / HOUR_MS) * HOUR_MS;
  while (day.format(midnight) === day.format(time)) midnight += HOUR_MS;
  return midnight - time;
}

export function failureOf(reply: HttpReply, origin: string, now: number): Failure {
  const error = bodyAs(ErrorSchema, reply)?.error;
  switch (error?.errors[0]?.reason) {
    case 'quotaExceeded':
    case 'dailyLimitExceeded': {
      const wait = untilPacificMidnight(serverTime(reply) ?? now) + MINUTE_MS;
      return new Failure('limited', say('youtube_quota'), { retryAt: now + wait });
    }
    case 'uploadLimitExceeded':
      return new Failure('limited', say('youtube_channel_limit'), { retryAt: now + CHANNEL_LIMIT_RETRY_MS });
    case 'rateLimitExceeded':
    case 'userRateLimitExceeded': {
      const reason = say('http_rate_limited', { host: new URL(origin).host });
      return new Failure('limited', reason, { retryAt: retryAt(reply, now) ?? now + MINUTE_MS });
    }
    case 'accessNotConfigured':
      return new Failure('account', say('youtube_api_disabled'));
    case 'insufficientPermissions':
      return new Failure('account', say('youtube_scope_missing'));
    case 'authenticatedUserAccountClosed':
    case 'authenticatedUserAccountSuspended':
      return new Failure('account', say('youtube_account_closed'));
    case 'youtubeSignupRequired':
      return new Failure('account', say('youtube_no_channel'));
    default:
      if (reply.status === 401) return new Failure('account', say('youtube_signed_out'));
      return busyFailure(reply, origin, now) ?? refusal(NAME, reply, error?.message);
  }
}
