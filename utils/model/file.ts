import * as v from 'valibot';

export const MAX_FILES_PER_DROP = 1000;

const VIDEO_EXTENSIONS = new Set(
  '3g2 3gp 3gpp avi f4v flv m2ts m2v m4v mkv mov mp4 mpeg mpg mqv mts mxf nut ogv qt ts vob webm wmv'.split(' '),
);

/** For a file input's `accept`. */
export const VIDEO_TYPES = ['video/*', ...[...VIDEO_EXTENSIONS].map((extension) => `.${extension}`)].join(',');

/** A chosen file, apart from its bytes. */
export const FileInfoSchema = v.object({
  id: v.string(),
  /** As the user knows it; a site may need another spelling. */
  name: v.string(),
  size: v.number(),
  type: v.string(),
  /** A digest of the size and of samples from all through the file. */
  fingerprint: v.string(),
  /** False when the first bytes are those of no known video format. */
  looksLikeVideo: v.boolean(),
});
export type FileInfo = v.InferOutput<typeof FileInfoSchema>;

export const CustodySchema = v.picklist([
  'copying', // readable now; the safety copy is being made
  'copied', // survives a restart
  'uncopied', // readable now, but will not survive a restart
  'missing', // must be chosen again
]);
export type Custody = v.InferOutput<typeof CustodySchema>;

/** Either part is left out where the browser cannot decode the video. */
export interface Preview {
  /** A `data:` URL. */
  thumbnail?: string;
  seconds?: number;
}

export function extensionOf(name: string): string {
  return /\.([^.]+)$/.exec(name)?.[1]?.toLowerCase() ?? '';
}

export function isVideoFile({ name, type }: Pick<File, 'name' | 'type'>): boolean {
  // macOS leaves a hidden "._clip.mp4" beside each file on a foreign disk.
  return !name.startsWith('._') && (VIDEO_EXTENSIONS.has(extensionOf(name)) || type.startsWith('video/'));
}

export function titleFrom(name: string): string {
  const stem = name.replace(/\.[^.]+$/, '').trim();
  return (stem || name).normalize('NFC');
}
