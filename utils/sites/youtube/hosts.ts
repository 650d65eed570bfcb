import type { TextRecord } from '../../model/account.ts';
import { secureOrigin } from '../shared/address.ts';

export const NAME = 'YouTube';

export const GOOGLE = {
  signIn: 'https://accounts.google.com',
  tokens: 'https://oauth2.googleapis.com',
  api: 'https://www.googleapis.com',
  watch: 'https://youtu.be',
};

export function originOf({ address }: TextRecord, host: keyof typeof GOOGLE): string {
  return address ? secureOrigin(address) : GOOGLE[host];
}
