import { isSameText } from '../../model/text.ts';
import { type Finding, findingAmong } from '../resumable/steps.ts';
import type { SiteContext, Upload } from '../site.ts';
import { list, sourceOf } from './library.ts';
import type { Session } from './session.ts';

/** PeerTube forgets an upload once it has made the video, so only the account's list can tell finished from expired. */
export async function findVideo(context: SiteContext, upload: Upload, session: Session): Promise<Finding<never>> {
  if (!session.mayBeComplete) return { kind: 'gone' };
  const { name, size } = upload.file;
  const matches: string[] = [];
  for (const { remoteId, title } of await list(context, session.openedAt)) {
    if (!isSameText(title, session.title)) continue;
    const source = await sourceOf(context, remoteId);
    const isThisFile = source.size ? source.size === size : isSameText(source.inputFilename ?? name, name);
    if (isThisFile) matches.push(remoteId);
  }
  const found = await findingAmong(upload, matches);
  // Without the server's time, the match could be an old video.
  return found.kind === 'arrived' && session.openedAt === undefined ? { kind: 'unknown' } : found;
}
