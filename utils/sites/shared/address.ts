import { isUnencrypted, readAddress } from '../../model/address.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';

/** The origin of a typed address, if credentials may be sent there. People paste any page of a site. */
export function secureOrigin(typed: string): string {
  const url = readAddress(typed);
  if (isUnencrypted(url)) throw new Failure('refused', say('resumable_needs_https'));
  return url.origin;
}
