import * as v from 'valibot';
import { Failure, problemOf } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { TransferReply } from '../../model/transfer.ts';
import type { Arrived, Site, SiteContext, Step, Upload } from '../site.ts';

export const OffsetSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** An upload that is open at the site, as it is kept in the checkpoint. */
interface Session {
  /** Bytes that the site has confirmed. */
  offset: number;
  /** The last request was answered, but the offset did not move. */
  stalled?: boolean;
}

export type Finding<S> =
  | Arrived
  | { kind: 'open'; session: S }
  /** The session is over and left nothing behind. */
  | { kind: 'gone' }
  | { kind: 'unknown' };

/** What differs between the sites that take a video in parts. */
interface Protocol<S extends Session> {
  site: string;
  schema: v.GenericSchema<unknown, S>;
  open(context: SiteContext, upload: Upload): Promise<S>;
  /** The request that goes on from the session's offset. */
  next(context: SiteContext, upload: Upload, session: S): Promise<Step>;
  /** Asks the site how the session stands. */
  ask(context: SiteContext, upload: Upload, session: S): Promise<Finding<S>>;
  /** What the reply to a part says, or undefined if the site must be asked. */
  read(context: SiteContext, upload: Upload, session: S, reply: TransferReply): Promise<Finding<S> | undefined>;
  /** Removes the session, and the video if it has become one. */
  discard(context: SiteContext, upload: Upload, session: S): Promise<void>;
}

export function resumableSteps<S extends Session>(
  protocol: Protocol<S>,
): Required<Pick<Site, 'reconcile' | 'upload' | 'receive' | 'abandon'>> {
  const { site, schema } = protocol;

  function sessionOf({ checkpoint }: Upload): S | undefined {
    const result = v.safeParse(schema, checkpoint);
    return result.success ? result.output : undefined;
  }

  function needSession(upload: Upload): S {
    const session = sessionOf(upload);
    if (!session) throw new Failure('refused', say('resumable_damaged', { site }));
    return session;
  }

  return {
    async reconcile(context, upload) {
      const session = sessionOf(upload);
      if (!session) return { kind: 'unknown' };
      const found = await protocol.ask(context, upload, session);
      if (found.kind === 'gone') return { kind: 'incomplete', checkpoint: undefined };
      return found.kind === 'open' ? { kind: 'incomplete', checkpoint: { ...found.session, stalled: false } } : found;
    },
    async upload(context, upload) {
      if (upload.checkpoint !== undefined) return protocol.next(context, upload, needSession(upload));
      const session = await protocol.open(context, upload);
      // Kept at once: the queue may drop this step, and a session can cost quota.
      await upload.save(session);
      return protocol.next(context, upload, session);
    },
    async receive(context, upload, reply) {
      const session = needSession(upload);
      const found =
        (await protocol.read(context, upload, session, reply)) ?? (await protocol.ask(context, upload, session));
      if (found.kind === 'arrived') return found;
      // Failing hands the job to the queue's back-off, so that no server can keep it going round without progress.
      if (found.kind === 'gone') throw new Failure('temporary', say('resumable_expired', { site }));
      const stalled = found.kind === 'open' && found.session.offset <= session.offset;
      if (found.kind === 'unknown' || (stalled && session.stalled)) {
        throw new Failure('temporary', say('resumable_out_of_step', { site }));
      }
      return protocol.next(context, upload, { ...found.session, stalled });
    },
    async abandon(context, upload) {
      const session = sessionOf(upload);
      if (session) await protocol.discard(context, upload, session);
    },
  };
}

/** Undefined if a vault reset has taken the key, so that the session is out of reach for good. */
export function unsealIfKept(context: SiteContext, sealed: string): Promise<string | undefined> {
  return context.unseal(sealed).catch((error: unknown) => {
    if (problemOf(error).reason.key !== 'account_seal_lost') throw error;
    return undefined;
  });
}

/** For a session that has vanished: `remoteIds` are the site's videos that look like what it would have become. */
export async function findingAmong(upload: Upload, remoteIds: string[]): Promise<Finding<never>> {
  const free: string[] = [];
  for (const remoteId of remoteIds) if (!(await upload.isTaken(remoteId))) free.push(remoteId);
  const [remoteId, another] = free;
  if (remoteId === undefined) return { kind: 'gone' };
  return another === undefined ? { kind: 'arrived', remoteId } : { kind: 'unknown' };
}
