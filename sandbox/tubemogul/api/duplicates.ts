import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Service } from '../service.ts';
import type { User, Video } from '../store.ts';
import { Refusal } from './call.ts';
import type { ReceivedFile } from './receive.ts';

const SAMPLE_BYTES = 16 * 1024;

/** Runs `accept` unless the user already has these bytes. */
export type DuplicateGuard = (user: User, file: ReceivedFile, accept: () => Video) => Promise<Video>;

/** Start, end and whole: a costlier digest is taken only while the cheaper ones agree. */
function rangesOf(size: number): { start?: number; end?: number }[] {
  return [{ end: SAMPLE_BYTES - 1 }, { start: Math.max(0, size - SAMPLE_BYTES) }, {}];
}

async function digestOf(path: string, range: { start?: number; end?: number }): Promise<string> {
  const hash = createHash('sha256');
  for await (const part of createReadStream(path, range)) hash.update(part);
  return hash.digest('hex');
}

/** Reads nothing unless the user has another video of the same size, so that large uploads are not slowed. */
export function createDuplicateGuard({ store, settings }: Service): DuplicateGuard {
  const digestsById = new Map<string, string[]>();
  const turns = new Map<string, Promise<unknown>>();

  async function check(user: User, file: ReceivedFile, accept: () => Video): Promise<Video> {
    let alike = store.videosOf(user).filter((video) => video.size === file.size);
    const digests: string[] = [];
    for (const [level, range] of rangesOf(file.size).entries()) {
      if (alike.length === 0) break;
      digests[level] = await digestOf(file.path, range);
      for (const { id } of alike) {
        const known = digestsById.get(id) ?? [];
        known[level] ??= await digestOf(store.pathOf(id), range);
        digestsById.set(id, known);
      }
      alike = alike.filter(({ id }) => digestsById.get(id)?.[level] === digests[level]);
    }
    if (alike.length > 0) throw new Refusal(50, 'This file has already been uploaded');
    const video = accept();
    digestsById.set(video.id, digests);
    return video;
  }

  return async (user, file, accept) => {
    if (!settings.refuseDuplicates) return accept();
    // Two copies that arrive together take turns, or neither would see the other.
    const key = `${file.size} ${user.name}`;
    const turn = Promise.allSettled([turns.get(key)]).then(() => check(user, file, accept));
    turns.set(key, turn);
    return turn;
  };
}
