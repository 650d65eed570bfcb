import type { Account } from '../model/account.ts';
import { Failure } from '../model/failure.ts';
import type { FileInfo } from '../model/file.ts';
import { say } from '../model/message.ts';
import type { Standing, Video } from '../model/video.ts';
import type { Change } from '../storage/database.ts';
import type { Store } from '../storage/store.ts';

const FIRST_POLL_MS = 1000;

const fileMark = (accountId: string, fingerprint: string): string => `${accountId}:file:${fingerprint}`;
const remoteMark = (accountId: string, remoteId: string): string => `${accountId}:remote:${remoteId}`;

export async function getVideo(store: Store, id: string): Promise<Video> {
  const video = await store.videos.get(id);
  if (!video) throw new Failure('refused', say('video_gone'));
  return video;
}

async function marked(store: Store, markId: string): Promise<Video | undefined> {
  const mark = await store.marks.get(markId);
  return mark && store.videos.get(mark.videoId);
}

export function videoAt(store: Store, accountId: string, remoteId: string): Promise<Video | undefined> {
  return marked(store, remoteMark(accountId, remoteId));
}

export async function hasGoneTo(store: Store, account: Account, file: FileInfo): Promise<boolean> {
  const video = await marked(store, fileMark(account.id, file.fingerprint));
  return video !== undefined && video.standing.phase !== 'removed';
}

export function addVideo(store: Store, video: Video): Change[] {
  const { id, accountId, remoteId, fingerprint } = video;
  const marks = [remoteId && remoteMark(accountId, remoteId), fingerprint && fileMark(accountId, fingerprint)];
  return [
    store.videos.put(video),
    ...marks.flatMap((mark) => (mark ? store.marks.put({ id: mark, videoId: id }) : [])),
  ];
}

/** Starts polling for the video, or starts again from the shortest interval. */
export function watchVideo(store: Store, id: string, now: number): Change {
  return store.watches.put({ id, since: now, polls: 0, nextAt: now + FIRST_POLL_MS });
}

export function withLaunch(video: Video, { id, name }: { id: string; name: string }, standing: Standing): Video {
  const launch = { id, name, standing };
  const isListed = video.launches.some((each) => each.id === id);
  return {
    ...video,
    launches: isListed ? video.launches.map((each) => (each.id === id ? launch : each)) : [...video.launches, launch],
  };
}
