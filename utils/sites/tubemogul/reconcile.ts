import type { Reconciled, SiteContext, Upload } from '../site.ts';
import { type Checkpoint, readCheckpoint } from './checkpoint.ts';
import { findUpload } from './find-upload.ts';
import { Unreadable } from './reply.ts';

/** One garbled list may be a proxy's hiccup; this many in a row mean that the server has no usable one. */
const MAX_UNREADABLE_LISTS = 3;

export async function reconcile(context: SiteContext, upload: Upload): Promise<Reconciled> {
  const checkpoint = readCheckpoint(upload.checkpoint);
  if (!checkpoint) return { kind: 'unknown' };
  const { unreadableLists = 0, ...doubt } = checkpoint.doubt;
  if (checkpoint.send) {
    context.log(checkpoint.send.entry);
    await upload.save({ doubt } satisfies Checkpoint);
  }
  // A faint doubt is worth a look, but not worth stopping the user for.
  const unsettled: Reconciled = doubt.isFaint ? { kind: 'incomplete', checkpoint: { doubt } } : { kind: 'unknown' };
  try {
    const search = await findUpload(context, upload, doubt);
    if (search.kind !== 'absent') return search.kind === 'arrived' ? search : unsettled;
    // The doubt is kept: the server may still be storing the earlier send.
    return doubt.calledDuplicate ? { kind: 'unknown' } : { kind: 'incomplete', checkpoint: { doubt } };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (unreadableLists + 1 >= MAX_UNREADABLE_LISTS) return unsettled;
    await upload.save({ doubt: { ...doubt, unreadableLists: unreadableLists + 1 } } satisfies Checkpoint);
    throw error;
  }
}
