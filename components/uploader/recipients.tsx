import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { Account } from '../../utils/model/account.ts';
import { AccountSearch } from '../accounts/account-search.tsx';
import { Button, IconButton } from '../kit/button.tsx';
import { useOverview } from '../kit/overview.ts';
import { SiteBadge } from '../kit/site-badge.tsx';
import { Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';

type Mode = 'switch' | 'add';

/** Whose accounts the videos go to. Switching and adding are apart, so that nobody adds one by meaning to switch. */
export function Recipients({ ticked, onChanged }: { ticked: Account[]; onChanged(): Promise<void> }): JSX.Element {
  const { accountCount } = useOverview();
  const [mode, setMode] = useState<Mode>();
  const action = useAction();
  const section = useRef<HTMLElement>(null);
  const ids = ticked.map(({ id }) => id);
  const close = (): void => {
    setMode(undefined);
    section.current?.querySelector('button')?.focus();
  };
  const tick = (next: string[]): Promise<void> =>
    action.run(() => ask('tickAccounts', { ids: next }).then(onChanged).then(close));
  const toggle = (next: Mode): void => setMode(mode === next ? undefined : next);

  return (
    <section ref={section} class="recipients stack tight" aria-label={t('to_title')}>
      <div class="row">
        <h2 class="grow small quiet">{t('to_title')}</h2>
        {accountCount > 1 && (
          <Button look={ticked.length > 0 ? 'plain compact' : 'compact'} onClick={() => toggle('switch')}>
            {t(ticked.length > 0 ? 'to_switch' : 'to_choose')}
          </Button>
        )}
        {ticked.length > 0 && accountCount > ticked.length && (
          <Button look="plain compact" onClick={() => toggle('add')}>
            {t('to_add')}
          </Button>
        )}
      </div>
      <ul aria-live="polite">
        {ticked.map(({ id, name, site, problem }) => (
          <li key={id} class="row nowrap">
            <bdi class="clip name" title={name}>
              {name}
            </bdi>
            <SiteBadge site={site} />
            {problem && <span class="badge bad">{t('to_needs_link')}</span>}
            <span class="grow" />
            {ticked.length > 1 && (
              <IconButton
                icon={X}
                label={t('to_untick', { name })}
                onClick={() => tick(ids.filter((each) => each !== id))}
              />
            )}
          </li>
        ))}
      </ul>
      {mode && (
        <AccountSearch
          key={mode}
          label={t(`to_search_${mode}`)}
          onPick={({ id }) => tick(mode === 'add' ? [...ids, id] : [id])}
          onClose={close}
        />
      )}
      <Trouble problem={action.problem} />
    </section>
  );
}
