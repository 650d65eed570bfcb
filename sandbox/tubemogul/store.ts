import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';

const FIRST_UPLOAD_ID = 1001;

export interface User {
  name: string;
  /** Left out for a user who has the demo password. */
  passwordHash?: string;
  /** Left out once revoked, until the user logs in again. */
  token?: string;
  credentialsFor: number[];
}

export interface Details {
  title: string;
  tags: string;
  description: string;
  category: string;
}

export interface Launch extends Details {
  siteId: number;
  launchedAt: number;
  outcome: number;
  recalled: boolean;
}

export interface Video extends Details {
  id: string;
  owner: string;
  fileName: string;
  fileType: string;
  /** The names of the multipart body's parts, as they came. */
  fieldOrder: string[];
  size: number;
  uploadedAt: number;
  /** Every attempt, oldest first. */
  launches: Launch[];
}

export interface Store {
  users: ReadonlyMap<string, User>;
  videos: ReadonlyMap<string, Video>;
  /** Where uploads are written until they are accepted. */
  incomingDir: string;
  userByToken(token: string): User | undefined;
  videosOf(user: User): Video[];
  nextUploadId(): string;
  pathOf(uploadId: string): string;
  save(entry: Entry): void;
}

type Entry = { user: User } | { video: Video };

function readJournal(path: string): Entry[] {
  if (!existsSync(path)) return [];
  const bytes = readFileSync(path);
  // A kill can leave half a line, which would spoil the next one.
  const whole = bytes.lastIndexOf('\n') + 1;
  truncateSync(path, whole);
  const lines = bytes.toString('utf8', 0, whole).split('\n').slice(0, -1);
  try {
    return lines.map((line) => JSON.parse(line));
  } catch (error) {
    throw new Error(`${path} is damaged. Delete its folder to start afresh.`, { cause: error });
  }
}

/** Each change is one line added to a journal, so saving costs the same however much is stored. */
export function openStore(dataDir: string): Store {
  const journal = join(dataDir, 'journal.jsonl');
  const incomingDir = join(dataDir, 'incoming');
  const videosDir = join(dataDir, 'videos');
  rmSync(incomingDir, { recursive: true, force: true });
  for (const dir of [incomingDir, videosDir]) mkdirSync(dir, { recursive: true });

  const users = new Map<string, User>();
  const videos = new Map<string, Video>();
  const namesByToken = new Map<string, string>();

  function apply(entry: Entry): void {
    if ('video' in entry) videos.set(entry.video.id, entry.video);
    else {
      users.set(entry.user.name, entry.user);
      if (entry.user.token) namesByToken.set(entry.user.token, entry.user.name);
    }
  }
  readJournal(journal).forEach(apply);

  return {
    users,
    videos,
    incomingDir,
    userByToken(token) {
      const user = users.get(namesByToken.get(token) ?? '');
      return user?.token === token ? user : undefined;
    },
    videosOf: (user) => [...videos.values()].filter((video) => video.owner === user.name),
    nextUploadId: () => String(FIRST_UPLOAD_ID + videos.size),
    pathOf: (uploadId) => join(videosDir, uploadId),
    save(entry) {
      appendFileSync(journal, `${JSON.stringify(entry)}\n`);
      apply(entry);
    },
  };
}
