import type { FormField, TransferRequest } from '../../model/transfer.ts';
import { serverTime } from '../http.ts';
import type { SiteContext, Step, Upload } from '../site.ts';
import { readUploadTicket } from './assumed-replies.ts';
import { call, globalFields } from './call.ts';
import { type Checkpoint, type Doubt, readCheckpoint } from './checkpoint.ts';
import { correctionFor } from './clock.ts';
import { maskFor } from './mask.ts';
import { required } from './reply.ts';
import { credentialsOf, settingsOf } from './setup.ts';
import { joinUpload, sign } from './signature.ts';
import { describingFields, sentFileName, sentTitle } from './spelling.ts';
import { uploadUrl } from './upload-host.ts';

function withNames(doubt: Doubt, title: string, fileName: string): Doubt {
  const others = doubt.names.filter((sent) => sent.title !== title || sent.fileName !== fileName);
  return { ...doubt, isFaint: undefined, names: [...others, { title, fileName }] };
}

/** Describes one send, with a new upload token and a new signature. */
export async function prepareSend(context: SiteContext, upload: Upload, redated = false): Promise<Step> {
  const settings = settingsOf(context);
  const title = sentTitle(upload.details);
  const fileName = sentFileName(upload.file.name);
  const describing = describingFields(upload.details, '\r\n');

  const { response, reply } = await call(context, 'which_host');
  const { host, token } = required(readUploadTicket(response), 'which_host');
  const url = uploadUrl(host, settings);

  const credentials = await credentialsOf(context);
  const correction = correctionFor(url, settings.apiAddress);
  const signedFields: FormField[] = [
    ...globalFields(context, credentials.userToken, 'upload_video', correction),
    ['title', title],
  ];
  const signed = joinUpload(signedFields, fileName);
  const digest = await sign(credentials.secretKey, signed);
  const before: FormField[] = [...signedFields, ['token', token], ...describing];
  const request: TransferRequest = {
    method: 'POST',
    url,
    headers: {},
    body: { kind: 'multipart', before, field: 'file', fileName, after: [['auth', digest]] },
  };

  const mask = maskFor(credentials, token);
  const entry = { at: context.now(), method: 'upload_video', url: mask(url), signed: mask(signed), digest, reply: '' };
  const earlier = readCheckpoint(upload.checkpoint)?.doubt;
  const repliedAt = serverTime(reply);
  const first = { since: repliedAt ?? context.now() + correction, onServerClock: repliedAt !== undefined, names: [] };
  const checkpoint: Checkpoint = {
    doubt: withNames(earlier ?? first, title, fileName),
    send: { entry, sealedUploadToken: await context.seal(token), correction, redated, earlier },
  };
  return { kind: 'send', request, checkpoint };
}
