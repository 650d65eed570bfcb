import { isToken, type TextRecord } from '../../model/account.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { Connection } from '../site.ts';
import { maskToken } from './mask.ts';

const defaultName = (userToken: string): string => `TubeMogul ${maskToken(userToken)}`;

/** Such a name holds only the end of a token, so it does not tell one user from another. */
export const isDefaultName = (name: string): boolean => name.startsWith(defaultName(''));

export function connectionOf({ token = '', name = '' }: TextRecord): Connection {
  const userToken = token.trim();
  if (!isToken(userToken)) throw new Failure('refused', say('tubemogul_token_invalid'));
  return { identity: '', name: name.trim() || defaultName(userToken), settings: {}, credentials: { userToken } };
}
