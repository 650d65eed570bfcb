import type { RateLimit } from '../resumable/rate-limit.ts';
import { Refusal } from '../resumable/routes.ts';
import type { Watchable } from '../resumable/watch.ts';

export interface VimeoSettings {
  rateLimit: RateLimit;
  /** The one access token that is good. */
  token?: string;
  scopes: string[];
  uploadAccess: boolean;
  /** Basic has no unlisted videos. */
  plan: 'basic' | 'plus';
  /** Null where the plan has no such limit. Placeholders count. */
  storageBytes: number | null;
  videosPerDay: number | null;
  /** Given out instead of the upload server's origin. */
  uploadOrigin?: string;
  processingMs: number;
  transcodes: boolean;
}

export const DEFAULT_SETTINGS: VimeoSettings = {
  rateLimit: { max: 25, windowMs: 60_000 },
  token: '5a4d0b0c5a4d0b0c5a4d0b0c5a4d0b0c',
  scopes: ['public', 'private', 'edit', 'upload', 'delete'],
  uploadAccess: true,
  plan: 'plus',
  storageBytes: null,
  videosPerDay: null,
  processingMs: 500,
  transcodes: true,
};

export const USER = { uri: '/users/152000', name: 'Sandbox user' };
export const CATEGORIES = ['Animation', 'Comedy', 'Documentary', 'Music', 'Travel'].map((name) => ({
  uri: `/categories/${name.toLowerCase()}`,
  name,
}));

/** A placeholder until it has `finishedAt`. */
export interface Video extends Watchable {
  uploadId: string;
  size: number;
  description: string | null;
  view: string;
  tags: { name: string }[];
  categories: { uri: string }[];
  createdAt: number;
  finishedAt?: number;
}

export interface Account {
  settings: VimeoSettings;
  videos: Map<string, Video>;
}

export function usedBytes({ videos }: Account): number {
  return [...videos.values()].reduce((sum, { size }) => sum + size, 0);
}

export function apiError(status: number, error: string, more: object = {}, headers?: Record<string, string>): Refusal {
  return new Refusal(status, { error, developer_message: error, ...more }, headers);
}

export function needScope({ settings }: Account, scope: string): void {
  if (!settings.scopes.includes(scope)) throw apiError(403, `Your access token does not have the "${scope}" scope`);
}
