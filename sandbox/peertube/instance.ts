import type { RateLimit } from '../resumable/rate-limit.ts';
import { Refusal } from '../resumable/routes.ts';
import type { Tokens } from '../resumable/tokens.ts';
import type { Watchable } from '../resumable/watch.ts';

export interface PeerTubeSettings {
  rateLimit: RateLimit;
  signInRateLimit: RateLimit;
  accessTokenMs: number;
  /** Asked for at sign-in when set. */
  twoFactorCode?: string;
  /** In bytes; -1 is unlimited. */
  quota: number;
  dailyQuota: number;
  /** 0 sets no limit. A minimum is what an instance on object storage has. */
  minChunkSize: number;
  maxChunkSize: number;
  /** Behave as if behind a proxy that passes on only whole requests. Object storage does too. */
  dropsPartialRequests: boolean;
  /** A proxy's limit on one request, which the instance's config does not tell. */
  proxyMaxBytes: number;
  /** A request that takes longer is cut. */
  requestMs: number;
  location: 'absolute' | 'schemeless' | 'path';
  /** Refuse a file that starts like no MP4, WebM or Ogg file. */
  checksContent: boolean;
  /** The video is created once this settles; until then a repeated request gets 503. */
  beforeCreating?: () => Promise<void>;
  processingMs: number;
  /** The state of a video after processing: 1 is published, 7 failed. */
  finalState: number;
}

export const DEFAULT_SETTINGS: PeerTubeSettings = {
  rateLimit: { max: 50, windowMs: 10_000 },
  signInRateLimit: { max: 15, windowMs: 300_000 },
  accessTokenMs: 86_400_000,
  quota: -1,
  dailyQuota: -1,
  minChunkSize: 0,
  maxChunkSize: 0,
  dropsPartialRequests: false,
  proxyMaxBytes: Infinity,
  requestMs: 300_000,
  location: 'schemeless',
  checksContent: false,
  processingMs: 500,
  finalState: 1,
};

export const USER = { id: 7, username: 'sandbox', password: 'sandbox-password' };
export const CHANNELS = [
  { id: 11, name: 'sandbox_channel', displayName: 'Main channel' },
  { id: 12, name: 'sandbox_extras', displayName: 'Extras' },
];
export const CATEGORIES = { 1: 'Music', 2: 'Films', 5: 'Sports', 6: 'Travels', 13: 'Education' };
export const EXTENSIONS = ['.mp4', '.webm', '.ogv', '.mkv', '.mov', '.avi', '.flv', '.m4v', '.wmv'];

export interface VideoFields {
  name: string;
  filename: string;
  channelId: number;
  privacy?: number;
  category?: number;
  description?: string;
  tags?: string[];
}

export interface Video extends Watchable {
  path: string;
  serial: number;
  size: number;
  createdAt: number;
  fields: VideoFields;
}

export interface Instance {
  settings: PeerTubeSettings;
  tokens: Tokens;
  /** By UUID. */
  videos: Map<string, Video>;
}

export function usedBytes({ videos }: Instance): { videoQuotaUsed: number; videoQuotaUsedDaily: number } {
  const since = (time: number): number =>
    [...videos.values()].reduce((sum, { size, createdAt }) => sum + (createdAt > time ? size : 0), 0);
  return { videoQuotaUsed: since(0), videoQuotaUsedDaily: since(Date.now() - 86_400_000) };
}

/** PeerTube's errors are problem documents. */
export function problem(status: number, detail: string, more: object = {}, headers: object = {}): Refusal {
  return new Refusal(status, { status, detail, ...more }, { 'content-type': 'application/problem+json', ...headers });
}
