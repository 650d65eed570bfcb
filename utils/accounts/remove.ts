import { say } from '../model/message.ts';
import type { Base } from './base.ts';
import { useAccount } from './context.ts';

/** Its history stays. Its jobs are the caller's to clear away first. */
export async function removeAccount(base: Base, id: string): Promise<void> {
  const { store, vault } = base;
  // A site that cannot be reached must not keep the user from removing the account.
  await useAccount(base, id, async (site, context) => site.disconnect?.(context)).catch(() => undefined);
  await vault.update((secrets) => {
    const { [id]: _removed, ...credentials } = secrets.credentials;
    return {
      secrets: { ...secrets, credentials },
      alongside: () => [
        store.accounts.set(store.accounts.value.filter((account) => account.id !== id)),
        store.ticked.set(store.ticked.value.filter((each) => each !== id)),
        store.profiles.remove(id),
        ...[...store.jobs.rows.values()].filter((job) => job.accountId === id).map((job) => store.jobs.remove(job.id)),
      ],
    };
  });
}

/** For a forgotten passphrase. Every account stays, with its jobs and history, and waits to be linked again. */
export function resetVault({ store, vault }: Base): Promise<void> {
  const problem = { kind: 'account', reason: say('account_no_credentials') } as const;
  return vault.reset(() => [store.accounts.set(store.accounts.value.map((account) => ({ ...account, problem })))]);
}
