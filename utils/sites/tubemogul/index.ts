import { isToken } from '../../model/account.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { Site } from '../site.ts';
import { launcher } from './launcher.ts';
import { list, statistics, status } from './library.ts';
import { maskToken } from './mask.ts';
import { baseProfile, describe } from './profile.ts';
import { receive } from './receive.ts';
import { reconcile } from './reconcile.ts';
import { prepareSend } from './upload.ts';

export const tubemogul: Site = {
  id: 'tubemogul',
  name: 'TubeMogul',
  baseProfile,
  async connect(_context, { token = '', name = '' }) {
    const userToken = token.trim();
    if (!isToken(userToken)) throw new Failure('refused', say('tubemogul_token_invalid'));
    return {
      identity: '',
      name: name.trim() || `TubeMogul ${maskToken(userToken)}`,
      settings: {},
      credentials: { userToken },
    };
  },
  describe,
  reconcile,
  upload: prepareSend,
  receive,
  status,
  statistics,
  list,
  launcher,
};
