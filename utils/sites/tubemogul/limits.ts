import type { Limits } from '../../model/profile.ts';

export const MAX_TEXT = 256;
export const MAX_DESCRIPTION = 3000;

/** All documented. No limit on the file's size survives. */
export const LIMITS: Limits = {
  title: { required: true, max: MAX_TEXT },
  description: { required: true, max: MAX_DESCRIPTION, breaksCountTwice: true },
  tags: { minCount: 2, total: { max: MAX_TEXT, separator: ',', spaceCost: 0 } },
  categoryRequired: true,
  extensions: ['mpg', 'mpeg', 'avi', 'mov', 'mp4', 'm4v', 'wmv', 'flv'],
};
