import type { Preview } from '../model/file.ts';

const WIDTH = 128;
const HEIGHT = 72;
const PATIENCE_MS = 4000;

function reach(video: HTMLVideoElement, event: string, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    video.addEventListener(event, () => resolve(true));
    video.addEventListener('error', () => resolve(false));
    signal.addEventListener('abort', () => resolve(false));
  });
}

function frameOf(video: HTMLVideoElement): string {
  const scale = Math.min(WIDTH / video.videoWidth, HEIGHT / video.videoHeight);
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, video.videoWidth * scale);
  canvas.height = Math.max(1, video.videoHeight * scale);
  canvas.getContext('2d')?.drawImage(video, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/jpeg', 0.8);
}

/** The length and an early frame, as far as this browser can decode the file. */
export async function makePreview(file: Blob): Promise<Preview> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const video = document.createElement('video');
  const url = URL.createObjectURL(file);
  video.muted = true;
  video.preload = 'auto';
  video.src = url;
  try {
    if (!(await reach(video, 'loadedmetadata', signal))) return {};
    const seconds = Number.isFinite(video.duration) ? video.duration : undefined;
    // Many videos open on black.
    video.currentTime = Math.min(2, (seconds ?? 1) / 4);
    const hasFrame = (await reach(video, 'seeked', signal)) && video.videoWidth > 0;
    return { seconds, thumbnail: hasFrame ? frameOf(video) : undefined };
  } finally {
    video.removeAttribute('src');
    video.load();
    URL.revokeObjectURL(url);
  }
}
