import type { Site } from '../site.ts';
import { connect, form } from './connect.ts';
import { NAME } from './hosts.ts';
import { list, remove, statistics, status } from './library.ts';
import { revoke } from './oauth.ts';
import { baseProfile, describe } from './profile.ts';
import { steps } from './upload.ts';

export const youtube: Site = {
  id: 'youtube',
  name: NAME,
  form,
  baseProfile,
  connect,
  disconnect: revoke,
  describe,
  ...steps,
  status,
  statistics,
  list,
  remove,
};
