import type { Finding, LogEntry } from '../../model/diagnosis.ts';
import { Failure, type Problem } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import { serverTime } from '../http.ts';
import type { SiteContext } from '../site.ts';
import { STANDARD } from './assumed-replies.ts';
import { attempt } from './call.ts';
import { maskFor } from './mask.ts';
import { failureFor } from './refusals.ts';
import type { Answer } from './reply.ts';
import { type Credentials, credentialsOf } from './setup.ts';

/** Used while no account is linked. */
const MADE_UP_TOKEN = 'reelay-connection-test';
const WRONG_SECRET = 'wrong-on-purpose';

/** A clock that is further off than this is reported even though the calls get through. */
const TOLERATED_MINUTES = 5;

const passed = (check: Finding['check']): Finding => ({ check, result: 'passed' });
const skipped = (check: Finding['check']): Finding => ({ check, result: 'skipped' });
const failed = (check: Finding['check'], problem: Problem): Finding => ({ check, result: 'failed', problem });

function probe(context: SiteContext, credentials: Credentials): Promise<Answer> {
  return attempt({ ...context, credentials: async () => credentials }, 'list_categories');
}

function judgeClock({ reply, refusal }: Answer, now: number): Finding {
  const repliedAt = serverTime(reply);
  if (repliedAt === undefined) return refusal ? skipped('clock') : passed('clock');
  const minutes = Math.round(Math.abs(repliedAt - now) / 60_000);
  if (minutes < TOLERATED_MINUTES) return passed('clock');
  const key = repliedAt > now ? 'tubemogul_clock_behind' : 'tubemogul_clock_ahead';
  return failed('clock', { kind: 'setup', reason: say(key, { minutes }) });
}

/** A refused token proves the secret only at a server that checks the signature first, which a wrong one shows. */
async function judgeSecret(context: SiteContext, credentials: Credentials): Promise<Finding> {
  // The call masks only the secret that it signs with, and a server may quote the one that it expected.
  const log = (entry: LogEntry): void => context.log({ ...entry, reply: maskFor(credentials)(entry.reply) });
  const answer = await probe({ ...context, log }, { ...credentials, secretKey: WRONG_SECRET }).catch(() => undefined);
  return answer?.refusal?.code === STANDARD.badSignature ? passed('secret') : skipped('secret');
}

/** Stops at the first check that fails, except for a wrong clock that the calls can make up for. */
export async function diagnose(context: SiteContext): Promise<Finding[]> {
  const { userToken, secretKey } = await credentialsOf(context);
  const credentials = { userToken: userToken || MADE_UP_TOKEN, secretKey };
  let answer: Answer;
  try {
    answer = await probe(context, credentials);
  } catch (error) {
    if (error instanceof Failure) return [failed('address', error.problem)];
    throw error;
  }
  const reached = [passed('address'), judgeClock(answer, context.now())];
  const token = (finding: Finding): Finding => (userToken ? finding : skipped('token'));
  if (!answer.refusal) return [...reached, passed('secret'), token(passed('token'))];
  const { problem } = failureFor('list_categories', answer.refusal, context.now());
  switch (answer.refusal.code) {
    case STANDARD.badDate:
      return [passed('address'), failed('clock', problem)];
    case STANDARD.badSignature:
    case STANDARD.unknownPartner:
      return [...reached, failed('secret', problem)];
    case STANDARD.unknownUser:
      return [...reached, await judgeSecret(context, credentials), token(failed('token', problem))];
    default:
      return [failed('address', problem)];
  }
}
