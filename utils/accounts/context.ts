import { inTurn, type Turn } from '../async/in-turn.ts';
import type { Account, TextRecord } from '../model/account.ts';
import { Failure, problemOf } from '../model/failure.ts';
import { say } from '../model/message.ts';
import type { Partner } from '../model/partner.ts';
import type { Site, SiteContext } from '../sites/site.ts';
import { decrypt, encrypt } from '../vault/cipher.ts';
import type { Base } from './base.ts';
import { amendAccount, getAccount } from './directory.ts';
import { getPartner, partnerKey } from './partner.ts';

const renewals = new Map<string, Turn>();

/** By value, since unlocking or a new passphrase reads the vault afresh. */
const isSame = (a: TextRecord | undefined, b: TextRecord): boolean => JSON.stringify(a) === JSON.stringify(b);

export function siteNamed({ sites }: Base, id: string): Site {
  const site = sites.find((each) => each.id === id);
  if (!site) throw new Failure('refused', say('site_unknown', { site: id }));
  return site;
}

function partnerSettings({ siteAddress, apiAddress, partnerId, allowedUploadOrigins }: Partner): TextRecord {
  return { siteAddress, apiAddress, partnerId, allowedUploadOrigins: allowedUploadOrigins.join(' ') };
}

function requireOwnPartner({ store }: Base, account: Account): Partner {
  const partner = getPartner(store);
  if (account.partner !== partnerKey(partner)) throw new Failure('setup', say('account_stranded'));
  return partner;
}

async function partnerSecret({ vault }: Base): Promise<string> {
  const secret = (await vault.read()).partnerSecret;
  if (!secret) throw new Failure('setup', say('partner_secret_missing'));
  return secret;
}

/** All that a site gets to see of one account. */
export function contextFor(base: Base, account: Account): SiteContext {
  const { vault, http, clock, log } = base;
  const partner = account.partner === undefined ? undefined : requireOwnPartner(base, account);

  async function credentials(): Promise<TextRecord> {
    const own = (await vault.read()).credentials[account.id];
    if (!own) throw new Failure('account', say('account_no_credentials'));
    if (!partner) return own;
    // The partner may have been changed since this context was made.
    requireOwnPartner(base, account);
    return { ...own, secretKey: await partnerSecret(base) };
  }

  const renew: SiteContext['renew'] = (stale, exchange) => {
    const turn = renewals.get(account.id) ?? inTurn();
    renewals.set(account.id, turn);
    return vault.holdOpen(() =>
      turn(async () => {
        const current = await credentials();
        if (!isSame(current, stale)) return current;
        const fresh = await exchange(current);
        await vault.update((secrets) => {
          // Unless the account was removed or relinked during the exchange.
          const renewed = isSame(secrets.credentials[account.id], current) ? { [account.id]: fresh } : {};
          return { secrets: { ...secrets, credentials: { ...secrets.credentials, ...renewed } } };
        });
        return fresh;
      }),
    );
  };

  return {
    http,
    log,
    now: clock.now,
    settings: partner ? partnerSettings(partner) : account.settings,
    credentials,
    renew,
    seal: async (secret) => encrypt((await vault.read()).sealKey, secret),
    async unseal(sealed) {
      const secret = await decrypt((await vault.read()).sealKey, sealed);
      if (secret === undefined) throw new Failure('refused', say('account_seal_lost'));
      return secret;
    },
  };
}

/** For testing the partner's set-up before any account is linked. */
export function partnerContext(base: Base, site: Site): SiteContext {
  const partner = partnerKey(getPartner(base.store));
  const nobody: Account = { id: '', site: site.id, name: '', partner, settings: {}, defaults: {} };
  return {
    ...contextFor(base, nobody),
    credentials: async () => ({ userToken: '', secretKey: await partnerSecret(base) }),
  };
}

/** The one way to reach an account's site. Credentials that the site rejects get the account flagged. */
export async function withAccount<Result>(
  base: Base,
  id: string,
  task: (site: Site, context: SiteContext) => Promise<Result>,
): Promise<Result> {
  const account = getAccount(base.store, id);
  try {
    return await task(siteNamed(base, account.site), contextFor(base, account));
  } catch (error) {
    const problem = problemOf(error);
    if (problem.kind === 'account' && !account.problem) await amendAccount(base.store, id, { problem });
    throw error;
  }
}
