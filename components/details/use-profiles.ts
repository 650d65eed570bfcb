import { useEffect, useState } from 'preact/hooks';
import { answerOf } from '../../utils/messages/answer.ts';
import { ask } from '../../utils/messages/client.ts';
import type { Problem } from '../../utils/model/failure.ts';
import type { Profile } from '../../utils/model/profile.ts';
import { useOverview } from '../kit/overview.ts';

interface Described {
  /** Left out only for a site that this release does not know. */
  profile?: Profile;
  /** Why the site could not be asked. */
  problem?: Problem;
}

type Subject = { id: string; site: string; problem?: Problem };

export interface Profiles {
  of(account: Subject): Described;
  refresh(): void;
}

/** What each account's site takes: at once as it is remembered, then as the site says now. */
export function useProfiles(accounts: Subject[]): Profiles {
  const { sites, vault, partner } = useOverview();
  const [described, setDescribed] = useState<Record<string, Described>>({});
  const [round, setRound] = useState(0);
  const refresh = (): void => setRound((count) => count + 1);
  const subjects = JSON.stringify([accounts.map(({ id, problem }) => [id, !problem]), vault.locked, partner]);

  useEffect(() => {
    let isCurrent = true;
    const learn = (id: string, news: Described): void => {
      if (isCurrent) setDescribed((all) => ({ ...all, [id]: { ...all[id], ...news } }));
    };
    for (const { id } of accounts) {
      void (async () => {
        const known = await answerOf(() => ask('describeAccount', { id, fresh: false }));
        if ('value' in known) learn(id, { profile: known.value });
        const fresh = await answerOf(() => ask('describeAccount', { id, fresh: true }));
        learn(id, 'value' in fresh ? { profile: fresh.value, problem: undefined } : fresh);
      })();
    }
    // The user may be back from entering credentials or correcting the set-up.
    addEventListener('focus', refresh);
    return () => {
      isCurrent = false;
      removeEventListener('focus', refresh);
    };
  }, [subjects, round]);

  return {
    of: ({ id, site }) => ({ profile: sites.find((each) => each.id === site)?.baseProfile, ...described[id] }),
    refresh,
  };
}
