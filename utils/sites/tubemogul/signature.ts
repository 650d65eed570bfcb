import { toHex } from '../../model/hex.ts';
import type { FormField } from '../../model/transfer.ts';

/** RFC 1738 as PHP's `urlencode` has it, which neither `URLSearchParams` nor `encodeURIComponent` quite gives. */
function urlEncode(text: string): string {
  return encodeURIComponent(text.toWellFormed())
    .replace(/[!'()*~]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+');
}

/** What an ordinary call signs and sends. The order is kept, since the server hashes the bytes that it gets. */
export function encodeQuery(fields: FormField[]): string {
  return fields.map(([name, value]) => `${urlEncode(name)}=${urlEncode(value)}`).join('&');
}

/** What an upload signs: the values of user_token, method, partner_id, date and title, then the file name, unencoded. */
export function joinUpload(fields: FormField[], fileName: string): string {
  return fields.map(([, value]) => value).join('') + fileName;
}

export async function sign(secretKey: string, signed: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-1', new TextEncoder().encode(secretKey + signed));
  return toHex(new Uint8Array(digest));
}
