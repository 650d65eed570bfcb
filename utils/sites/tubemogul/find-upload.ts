import { Failure } from '../../model/failure.ts';
import { isSameText } from '../../model/text.ts';
import type { Arrived, ListedVideo, SiteContext, Upload } from '../site.ts';
import { readUploads } from './assumed-replies.ts';
import { call } from './call.ts';
import type { Doubt } from './checkpoint.ts';

export type Search =
  | Arrived
  /** `hasTwin`: the list holds another upload of that size, which would explain a refusal as a duplicate. */
  | { kind: 'absent'; hasTwin: boolean }
  | { kind: 'unknown' };

type Likeness = 'same' | 'perhaps' | 'other';

/** Both times are in whole seconds, and may come from two of the server's machines. */
const SLACK_MS = 5000;

/** Undefined where the list does not say. */
const agrees = (listed: string | undefined, sent: string): boolean | undefined =>
  listed ? isSameText(listed, sent) : undefined;

function likenessOf(listed: ListedVideo, { since, onServerClock, names }: Doubt, size: number): Likeness {
  if (listed.size !== undefined && listed.size !== size) return 'other';
  const isRecent = listed.arrivedAt !== undefined && listed.arrivedAt >= since - SLACK_MS;
  if (!isRecent && listed.arrivedAt !== undefined && onServerClock) return 'other';
  const verdicts = names.map((sent): Likeness => {
    const title = agrees(listed.title, sent.title);
    const fileName = agrees(listed.fileName, sent.fileName);
    if (title ? fileName !== false : title === undefined && fileName && listed.size !== undefined) {
      return isRecent ? 'same' : 'perhaps';
    }
    // A server may rewrite one of the two.
    return title || fileName || (title === undefined && fileName === undefined) ? 'perhaps' : 'other';
  });
  return verdicts.find((verdict) => verdict === 'same') ?? verdicts.find((verdict) => verdict === 'perhaps') ?? 'other';
}

/** Looks in list_uploads for a send whose fate is in doubt. */
export async function findUpload(context: SiteContext, upload: Upload, doubt: Doubt): Promise<Search> {
  const list = await call(context, 'list_uploads').then(
    ({ response }) => readUploads(response),
    (error: unknown) => {
      if (!(error instanceof Failure)) throw error;
      const { kind, reason } = error.problem;
      if (kind !== 'refused' && reason.key !== 'http_reply_too_large') throw error;
    },
  );
  if (!list) return { kind: 'unknown' };
  const found: Record<Likeness, string[]> = { same: [], perhaps: [], other: [] };
  for (const listed of list.uploads) {
    const likeness = likenessOf(listed, doubt, upload.file.size);
    if (likeness !== 'other' && !(await upload.isTaken(listed.remoteId))) found[likeness].push(listed.remoteId);
  }
  const [remoteId, rival] = found.same;
  if (remoteId && !rival) return { kind: 'arrived', remoteId };
  if (rival || found.perhaps.length > 0 || !list.whole) return { kind: 'unknown' };
  return { kind: 'absent', hasTwin: list.uploads.some(({ size }) => size === upload.file.size) };
}
