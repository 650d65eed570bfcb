/// <reference types="@maxim_mazurok/gapi.client.youtube-v3" />
import type { RateLimit } from '../resumable/rate-limit.ts';
import { bearerOf, type Call, Refusal } from '../resumable/routes.ts';
import type { Tokens } from '../resumable/tokens.ts';
import type { Watchable } from '../resumable/watch.ts';

export type Resource = gapi.client.youtube.Video;

export const FULL_SCOPE = 'https://www.googleapis.com/auth/youtube';

export interface YouTubeSettings {
  rateLimit: RateLimit;
  /** The project's quota of upload sessions. */
  uploadsPerDay: number;
  /** The channel's own limit on videos. */
  channelLimit: number;
  accessTokenMs: number;
  /** What the user leaves ticked on the consent page. */
  grantedScope: string;
  hasChannel: boolean;
  apiEnabled: boolean;
  /** Given out in session URLs instead of the stand-in's origin. */
  sessionOrigin?: string;
  processingMs: number;
  /** Laid over a video's status once it is processed, such as a rejection or another privacy. */
  outcome: gapi.client.youtube.VideoStatus;
}

export const DEFAULT_SETTINGS: YouTubeSettings = {
  rateLimit: { max: 3000, windowMs: 60_000 },
  uploadsPerDay: 100,
  channelLimit: Infinity,
  accessTokenMs: 3_600_000,
  grantedScope: FULL_SCOPE,
  hasChannel: true,
  apiEnabled: true,
  processingMs: 500,
  outcome: { uploadStatus: 'processed' },
};

export const CLIENT = { id: '1234-sandbox.apps.googleusercontent.com', secret: 'sandbox-client-secret' };
export const CHANNEL = { id: 'UCsandbox', title: 'Sandbox channel', uploads: 'UUsandbox' };
export const CATEGORIES: gapi.client.youtube.VideoCategory[] = [
  { id: '1', snippet: { title: 'Film & Animation', assignable: true } },
  { id: '10', snippet: { title: 'Music', assignable: true } },
  { id: '18', snippet: { title: 'Short Movies', assignable: false } },
  { id: '22', snippet: { title: 'People & Blogs', assignable: true } },
  { id: '27', snippet: { title: 'Education', assignable: true } },
];

export interface Video extends Watchable {
  path: string;
  size: number;
  createdAt: number;
  resource: Resource;
}

export interface Channel {
  settings: YouTubeSettings;
  tokens: Tokens;
  videos: Map<string, Video>;
}

export function apiError(code: number, reason: string, message: string): Refusal {
  return new Refusal(code, { error: { code, message, errors: [{ reason, message }] } });
}

export function authenticate({ tokens, settings }: Channel, call: Call): void {
  if (!tokens.byAccess(bearerOf(call))) throw apiError(401, 'authError', 'The credentials are invalid.');
  if (!settings.apiEnabled) throw apiError(403, 'accessNotConfigured', 'The API is not enabled in this project.');
}

export function partsOf({ url }: Call): string[] {
  const parts = url.searchParams.get('part');
  if (!parts) throw apiError(400, 'required', 'The part parameter is required.');
  return parts.split(',');
}

/** Keeps only the parts that were asked for. */
export function withParts<T extends object>(parts: string[], resource: T): Partial<T> {
  const kept = Object.entries(resource).filter(([key]) => key === 'id' || parts.includes(key));
  return Object.fromEntries(kept) as Partial<T>;
}
