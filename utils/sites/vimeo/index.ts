import type { Site } from '../site.ts';
import { NAME } from './api.ts';
import { connect, form } from './connect.ts';
import { list, remove, statistics, status } from './library.ts';
import { baseProfile, describe } from './profile.ts';
import { steps } from './upload.ts';

/** It has no `disconnect`: the token is the user's own, and may be in use elsewhere. */
export const vimeo: Site = {
  id: 'vimeo',
  name: NAME,
  form,
  baseProfile,
  connect,
  describe,
  ...steps,
  status,
  statistics,
  list,
  remove,
};
