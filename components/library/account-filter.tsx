import { RefreshCw } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { Account } from '../../utils/model/account.ts';
import { AccountSearch } from '../accounts/account-search.tsx';
import { Button } from '../kit/button.tsx';
import { DashboardLink } from '../kit/links.tsx';
import { useOverview } from '../kit/overview.ts';
import { Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';
import { useLive } from '../kit/use-live.ts';

/** Merges the site's own list for one account: when it is first shown, and on request. */
function Merge({ account }: { account: Account }): JSX.Element {
  const { run, busy, problem, result } = useAction<{ added: number }>();
  const merge = (): Promise<void> => run(() => ask('syncVideos', { accountId: account.id }));
  useEffect(() => void merge(), []);
  return (
    <>
      <div class="row">
        <p class="lead small quiet" role="status">
          {result
            ? t('merge_done', { count: result.added, name: account.name })
            : busy && t('merge_running', { name: account.name })}
        </p>
        <Button look="plain compact" icon={RefreshCw} busy={busy} onClick={merge}>
          {t('merge_again')}
        </Button>
      </div>
      {problem?.kind !== 'locked' && <Trouble problem={problem} account={account} onMended={merge} />}
    </>
  );
}

interface Props {
  accountId?: string;
  /** Merging reads the whole library, so it waits for the first rows to show. */
  merges: boolean;
}

/** With hundreds of accounts, only the list of the one in view, or of the one in use, is fetched. */
export function AccountFilter({ accountId, merges }: Props): JSX.Element | null {
  const { accountCount } = useOverview();
  const [isPicking, setPicking] = useState(false);
  const { value, problem } = useLive(['accounts'], async () =>
    accountId ? ask('account', { id: accountId }) : (await ask('tickedAccounts'))[0],
  );
  const isRemoved = problem?.reason.key === 'account_gone';
  const account = isRemoved ? undefined : value;
  if (accountCount === 0 && !accountId) return null;
  return (
    <div class="stack tight">
      {(accountCount > 1 || accountId) && (
        <div class="row">
          <p class="lead name clip">
            {isRemoved
              ? t('filter_removed')
              : t(accountId ? 'filter_single' : 'filter_all', { name: account?.name ?? '' })}
          </p>
          {accountId && (
            <DashboardLink class="button plain compact" to="videos">
              {t('filter_show_all')}
            </DashboardLink>
          )}
          {accountCount > 0 && (
            <Button look="compact" onClick={() => setPicking(!isPicking)}>
              {t('filter_pick')}
            </Button>
          )}
        </div>
      )}
      {isPicking && (
        <AccountSearch
          label={t('filter_search')}
          onPick={({ id }) => location.assign(`#videos/${id}`)}
          onClose={() => setPicking(false)}
        />
      )}
      {account && merges && <Merge key={account.id} account={account} />}
    </div>
  );
}
