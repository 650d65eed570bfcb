import type { ImportCounts, Linked } from '../messages/results.ts';
import { type Account, type AccountRow, MAX_ACCOUNTS, type TextRecord } from '../model/account.ts';
import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import type { ConnectContext, Connection, Site } from '../sites/site.ts';
import { tubemogul } from '../sites/tubemogul/index.ts';
import { newId } from '../storage/ids.ts';
import type { Secrets } from '../vault/secrets.ts';
import type { Base } from './base.ts';
import { siteNamed } from './context.ts';
import { getAccount, putAccounts } from './directory.ts';
import { getPartner, partnerKey } from './partner.ts';

/** The browser's sign-in window. */
export interface SignIn extends Pick<ConnectContext, 'redirectAddress' | 'authorize'> {
  /** Where a sign-in whose address has no `redirect_uri` must end. Firefox catches no other. */
  callbackAddress: string;
}

type Match = Omit<Linked, 'credentialsUrl'> & { credentials: TextRecord };

/** Pairs each connection with the account that it is, or with a new one. */
function matchUp(base: Base, secrets: Secrets, site: Site, connections: Connection[], relinks?: string): Match[] {
  const { store } = base;
  const partner = site.form ? undefined : partnerKey(getPartner(store));
  const existing = new Map<string | undefined, Account>();
  for (const account of store.accounts.value) {
    if (account.site !== site.id) continue;
    existing.set(partner ? secrets.credentials[account.id]?.userToken : account.identity, account);
  }
  existing.delete(undefined);

  const matches = connections.map(({ identity, name, settings, credentials }): Match => {
    const who = partner ? credentials.userToken : identity;
    const same = existing.get(who);
    const target = relinks ? getAccount(store, relinks) : same;
    if (same && same.id !== target?.id) throw new Failure('refused', say('link_belongs_to', { name: same.name }));
    // Relinking as someone else would send the waiting videos to the wrong person.
    if (target && (target.site !== site.id || (!partner && target.identity !== identity))) {
      throw new Failure('refused', say('link_other_person', { name: target.name }));
    }
    const fresh = { id: newId(), site: site.id, name, defaults: {}, identity: partner ? undefined : identity };
    const account: Account = { ...(target ?? fresh), partner, settings, problem: undefined };
    existing.set(who, account);
    return { account, isNew: !target, credentials };
  });
  if (store.accounts.value.length + countOf(matches).added > MAX_ACCOUNTS) {
    throw new Failure('refused', say('link_too_many', { max: MAX_ACCOUNTS }));
  }
  return matches;
}

function countOf(matches: Match[]): ImportCounts {
  const added = matches.filter(({ isNew }) => isNew).length;
  return { added, merged: matches.length - added };
}

/** Accounts and their credentials are stored in one write. */
async function keep(base: Base, site: Site, connections: Connection[], relinks?: string): Promise<Match[]> {
  let matches: Match[] = [];
  await base.vault.update((secrets) => {
    matches = matchUp(base, secrets, site, connections, relinks);
    const credentials = Object.fromEntries(matches.map((match) => [match.account.id, match.credentials]));
    const accounts = [...new Map(matches.map(({ account }) => [account.id, account])).values()];
    return {
      secrets: { ...secrets, credentials: { ...secrets.credentials, ...credentials } },
      alongside: () => [putAccounts(base.store, accounts)],
    };
  });
  return matches;
}

const connect = ({ http, clock }: Base, signIn: SignIn, site: Site, values: TextRecord): Promise<Connection> =>
  site.connect({ http, now: clock.now, ...signIn }, values);

export async function linkAccount(
  base: Base,
  signIn: SignIn,
  { site: siteId, values, relinks }: { site: string; values: TextRecord; relinks?: string },
): Promise<Linked> {
  const { store } = base;
  const site = siteNamed(base, siteId);
  // Fails now if locked, rather than after the user has signed in.
  await base.vault.read();
  const [match] = await keep(base, site, [await connect(base, signIn, site, values)], relinks);
  if (!match) throw new Failure('refused', say('account_gone'));
  const { account, isNew } = match;
  // A second account must not take the tick from the first, nor leave nothing ticked.
  const [other] = store.accounts.value.filter(({ id }) => id !== account.id);
  const firstTick = isNew && other && store.accounts.value.length === 2 ? [store.ticked.set([other.id])] : [];
  await store.commit([store.profiles.remove(account.id), ...firstTick]);
  return { account, isNew };
}

/** With `dryRun` it only counts. */
export async function importAccounts(
  base: Base,
  signIn: SignIn,
  rows: AccountRow[],
  dryRun: boolean,
): Promise<ImportCounts> {
  const connections = await Promise.all(rows.map((row) => connect(base, signIn, tubemogul, row)));
  return countOf(
    dryRun ? matchUp(base, await base.vault.read(), tubemogul, connections) : await keep(base, tubemogul, connections),
  );
}

export async function exportAccounts({ store, vault }: Base): Promise<AccountRow[]> {
  const { credentials } = await vault.read();
  return store.accounts.value.flatMap(({ id, name, partner }) => {
    const token = credentials[id]?.userToken;
    return partner !== undefined && token ? [{ name, token }] : [];
  });
}
