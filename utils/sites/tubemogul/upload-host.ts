import { webLink } from '../../model/address.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import { isInOwnDomain } from './domain.ts';
import type { Settings } from './setup.ts';

/** Where to send the video, given what which_host named. The user token goes there too, so the host must be trusted. */
export function uploadUrl(named: string, settings: Settings): string {
  const api = new URL(settings.apiAddress);
  const text = named.includes('://') ? named : `${api.protocol}//${named.replace(/^\/\//, '')}`;
  const url = URL.parse(webLink(text) ?? '');
  if (!url || url.username || url.password || /^\/(?!\/)|\*/.test(named)) {
    throw new Failure('temporary', say('tubemogul_host_invalid'));
  }
  if (!/:\/\/[^/?#]+\//.test(text)) url.pathname = api.pathname;
  const { origin } = url;
  if (settings.allowedUploadOrigins.split(' ').includes(origin)) return url.href;
  if (api.protocol === 'https:' && url.protocol === 'http:') {
    throw new Failure('consent', say('tubemogul_host_unencrypted', { origin }), { origin });
  }
  if (!isInOwnDomain(url.hostname, settings)) {
    throw new Failure('consent', say('tubemogul_host_foreign', { origin, host: api.host }), { origin });
  }
  return url.href;
}
