import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import type { Service } from '../service.ts';
import type { Arguments } from './call.ts';

/** Enough for the socket to go on being read while the disk is busy. */
const BUFFER_BYTES = 4 * 1024 * 1024;

export interface ReceivedFile {
  name: string;
  type: string;
  path: string;
  /** One more than the limit, for any file that is over it. */
  size: number;
}

export interface Upload {
  args: Arguments;
  fieldOrder: string[];
  file?: ReceivedFile;
}

interface Steps<Result> {
  onToken(token: string): void;
  /** Moves the file away to keep it. */
  onComplete(upload: Upload): Promise<Result>;
}

/** Streams the file to disk before anything is checked, because `auth` comes after it. Leaves nothing behind. */
export async function receiveUpload<Result>(
  request: IncomingMessage,
  { store, settings }: Service,
  { onToken, onComplete }: Steps<Result>,
): Promise<Result> {
  const path = join(store.incomingDir, randomUUID());
  const upload: Upload = { args: {}, fieldOrder: [] };
  let written: Promise<unknown> | undefined;
  // Like PHP, busboy drops a file name's folders, up to the last / or \, and leaves %22 as it is.
  const parser = busboy({
    headers: request.headers,
    defParamCharset: 'utf8',
    fileHwm: BUFFER_BYTES,
    limits: { fileSize: settings.maxFileBytes + 1, fields: 100 },
  });
  parser.on('field', (name, value) => {
    upload.fieldOrder.push(name);
    upload.args[name] = value;
    if (name === 'token') onToken(value);
  });
  parser.on('file', (name, stream, { filename = '', mimeType }) => {
    upload.fieldOrder.push(name);
    // The parser reports the same errors as its file streams.
    stream.on('error', () => {});
    if (name !== 'file' || written) return void stream.resume();
    const disk = createWriteStream(path, { highWaterMark: BUFFER_BYTES });
    // Waiting for the close keeps a file that is still being opened from outliving the clean-up.
    written = new Promise<void>((resolve) => disk.once('close', resolve));
    pipeline(stream, disk).catch((error) => parser.destroy(error));
    disk.once('finish', () => {
      upload.file = { name: filename, type: mimeType, path, size: disk.bytesWritten };
    });
  });
  try {
    await pipeline(request, parser);
    await written;
    if (written && !upload.file) throw new Error('the file could not be written to disk');
    return await onComplete(upload);
  } finally {
    await written;
    await rm(path, { force: true });
  }
}
