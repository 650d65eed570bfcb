import type { Site } from '../site.ts';
import { connect, disconnect, form } from './connect.ts';
import { list, remove, statistics, status } from './library.ts';
import { baseProfile, describe } from './profile.ts';
import { NAME } from './refusals.ts';
import { steps } from './upload.ts';

export const peertube: Site = {
  id: 'peertube',
  name: NAME,
  form,
  baseProfile,
  connect,
  disconnect,
  describe,
  ...steps,
  status,
  statistics,
  list,
  remove,
};
