import * as v from 'valibot';
import type { Account } from './account.ts';
import { BLANK_DETAILS, type Details, type SomeDetails, SomeDetailsSchema } from './details.ts';
import { FileInfoSchema } from './file.ts';

/** A chosen file and what the user has typed for it so far. */
export const DraftSchema = v.object({
  id: v.string(),
  file: FileInfoSchema,
  /** The shared form: title, tags, description and visibility. */
  typed: SomeDetailsSchema,
  /** By account id: its category, choices and destinations, and any shared field that it overrides. */
  overrides: v.record(v.string(), SomeDetailsSchema),
});
export type Draft = v.InferOutput<typeof DraftSchema>;

/** What the shared form shows. Until the user types, that is what the first ticked account had last time. */
export function sharedDetails(draft: Draft, ticked: Account[]): Details {
  const { tags = '', description = '' } = ticked[0]?.defaults ?? {};
  return { ...BLANK_DETAILS, tags, description, ...draft.typed };
}

/** What goes to one of the ticked accounts. */
export function detailsFor(draft: Draft, ticked: Account[], account: Account): Details {
  const { category = '', choices = {}, destinations = [] } = account.defaults;
  return { ...sharedDetails(draft, ticked), category, choices, destinations, ...draft.overrides[account.id] };
}

/** A change to the shared form, or with `accountId` to that account's overrides, from which `inherit` takes fields out. */
export interface Edit {
  accountId?: string;
  changes: SomeDetails;
  inherit?: (keyof Details)[];
}

export function withEdit<Each extends Draft>(draft: Each, { accountId, changes, inherit = [] }: Edit): Each {
  if (accountId === undefined) return { ...draft, typed: { ...draft.typed, ...changes } };
  const override = { ...draft.overrides[accountId], ...changes };
  for (const field of inherit) delete override[field];
  return { ...draft, overrides: { ...draft.overrides, [accountId]: override } };
}
