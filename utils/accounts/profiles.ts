import type { Profile } from '../model/profile.ts';
import type { Base } from './base.ts';
import { siteNamed, withAccount } from './context.ts';
import { amendAccount, clearProblem, findAccount, getAccount } from './directory.ts';

/** Asks the site, which also proves that the account's credentials are good. */
export async function freshProfile(base: Base, id: string): Promise<Profile> {
  const { store } = base;
  const profile = await withAccount(base, id, (site, context) => site.describe(context));
  // The answer is good even if there is no room to keep it.
  if (findAccount(store, id)) await store.commit([store.profiles.put({ id, profile })]).catch(() => undefined);
  await clearProblem(store, id);
  return profile;
}

/** The best that is known without the network. */
export async function knownProfile(base: Base, id: string): Promise<Profile> {
  return (await base.store.profiles.get(id))?.profile ?? siteNamed(base, getAccount(base.store, id).site).baseProfile;
}

export async function checkAccount(base: Base, id: string): Promise<void> {
  await freshProfile(base, id);
  await amendAccount(base.store, id, { checkedAt: base.clock.now() });
}
