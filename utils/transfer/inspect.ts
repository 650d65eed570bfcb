import { toHex } from '../model/hex.ts';

const SAMPLES = 16;
const SAMPLE_BYTES = 16 * 1024;
/** In Chromium each slice of a file costs about as much as reading a quarter of a mebibyte. */
const READ_WHOLE_BYTES = 4 * 1024 * 1024;

/** The whole of a small file; of a larger one, evenly spaced samples from its first byte to its last. */
async function readSamples(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const stride = (file.size - SAMPLE_BYTES) / (SAMPLES - 1);
  const starts = Array.from({ length: SAMPLES }, (_, index) => Math.round(index * stride));
  if (file.size > READ_WHOLE_BYTES) {
    return new Uint8Array(await new Blob(starts.map((at) => file.slice(at, at + SAMPLE_BYTES))).arrayBuffer());
  }
  const whole = new Uint8Array(await file.arrayBuffer());
  if (stride <= SAMPLE_BYTES) return whole;
  const samples = new Uint8Array(SAMPLES * SAMPLE_BYTES);
  for (const [index, at] of starts.entries()) samples.set(whole.subarray(at, at + SAMPLE_BYTES), index * SAMPLE_BYTES);
  return samples;
}

/** Offset and bytes: ISO media and old QuickTime atoms, AVI, Matroska, ASF, FLV, MPEG streams, Ogg, MXF and NUT. */
const SIGNATURES: [number, string][] = [
  ...['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip', 'pnot', 'styp'].map((atom): [number, string] => [4, atom]),
  [8, 'AVI '],
  [0, '\x1a\x45\xdf\xa3'],
  [0, '\x30\x26\xb2\x75'],
  [0, 'FLV'],
  [0, '\x00\x00\x01'],
  [0, 'OggS'],
  [0, '\x06\x0e\x2b\x34'],
  [0, 'nut/'],
];

function startsLikeVideo(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 400));
  // A transport stream has no header, only a sync byte at the start of every packet.
  const isTransportStream = (first: number, packet: number): boolean =>
    [0, 1, 2].every((index) => head[first + index * packet] === 'G');
  return (
    SIGNATURES.some(([at, mark]) => head.startsWith(mark, at)) || isTransportStream(0, 188) || isTransportStream(4, 192)
  );
}

/** Reads at most 4 MiB, however large the file. Rejects if the browser cannot read it. */
export async function inspect(file: Blob): Promise<{ fingerprint: string; looksLikeVideo: boolean }> {
  const samples = await readSamples(file);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', samples)).subarray(0, 16);
  return { fingerprint: `${file.size}-${toHex(digest)}`, looksLikeVideo: startsLikeVideo(samples) };
}

/** Chromium refuses to read a file that has changed; Firefox reads the new bytes. */
export async function compare(file: Blob, fingerprint: string): Promise<'same' | 'changed' | 'gone'> {
  try {
    // A file that is deleted during a read gets the error of a changed one. Only the next read finds it gone.
    const found = await inspect(file).catch(() => inspect(file));
    return found.fingerprint === fingerprint ? 'same' : 'changed';
  } catch (error) {
    return error instanceof Error && error.name === 'NotReadableError' ? 'changed' : 'gone';
  }
}

/** Reads a single byte. */
export async function isReadable(file: Blob): Promise<boolean> {
  try {
    await file.slice(0, 1).arrayBuffer();
    return true;
  } catch {
    return false;
  }
}
