import { t, textOf } from '../../utils/i18n/translate.ts';
import type { DraftRow } from '../../utils/messages/results.ts';
import type { Account } from '../../utils/model/account.ts';
import { checkUpload, type Objection } from '../../utils/model/check.ts';
import type { Details, SomeDetails } from '../../utils/model/details.ts';
import { detailsFor } from '../../utils/model/draft.ts';
import type { Profile } from '../../utils/model/profile.ts';
import type { Profiles } from '../details/use-profiles.ts';

export interface Remark extends Objection {
  draftId: string;
  accountId: string;
  /** The account's name, when several are ticked. */
  from?: string;
  /** It is about the account's own part of the form, not the shared part. */
  isOwn: boolean;
}

/** What each ticked account's site would refuse in each draft. */
export function review(drafts: DraftRow[], ticked: Account[], profiles: Profiles): Remark[] {
  return ticked.flatMap((account) => {
    const { profile } = profiles.of(account);
    if (!profile) return [];
    const from = ticked.length > 1 ? account.name : undefined;
    return drafts.flatMap((draft) =>
      checkUpload(profile, detailsFor(draft, ticked, account), draft.file).map((objection): Remark => {
        const { field } = objection;
        const isOwn = field === 'category' || field === 'choices' || field in (draft.overrides[account.id] ?? {});
        return { ...objection, draftId: draft.id, accountId: account.id, from, isOwn };
      }),
    );
  });
}

/** The fields in which all agree. */
export function inCommon([first, ...rest]: Details[]): SomeDetails {
  const agrees = ([field, value]: [string, unknown]): boolean =>
    rest.every((other) => JSON.stringify(other[field as keyof Details]) === JSON.stringify(value));
  return Object.fromEntries(Object.entries(first ?? {}).filter(agrees));
}

/** Lists differ between PeerTube instances and YouTube regions, so an id alone could mean something else. */
export function shareCategory(one: Profile | undefined, other: Profile | undefined, id: string): boolean {
  const [first, second] = [one, other].map((profile) => profile?.categories.find((each) => each.id === id));
  return !!first && !!second && textOf(first.label) === textOf(second.label);
}

export function summaryOf(drafts: DraftRow[], [first, ...others]: Account[]): string {
  if (!first) return '';
  const recipient = others.length > 0 ? t('composer_accounts', { count: others.length + 1 }) : first.name;
  return t('composer_summary', { count: drafts.length, recipient });
}
