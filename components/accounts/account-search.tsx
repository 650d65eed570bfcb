import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { Account } from '../../utils/model/account.ts';
import { SiteBadge } from '../kit/site-badge.tsx';
import { useLive } from '../kit/use-live.ts';
import './account-search.css';

const SHOWN = 6;

interface Props {
  label: string;
  onPick(account: Account): void;
  onClose(): void;
}

const find = (query: string): Promise<{ total: number; rows: Account[] }> =>
  ask('searchAccounts', { query, offset: 0, limit: SHOWN });

/** Type, arrow keys, Enter. */
export function AccountSearch({ label, onPick, onClose }: Props): JSX.Element {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const found = useLive(['accounts'], async () => ({ query, ...(await find(query)) }), [query]).value;
  const { rows = [], total = 0 } = found ?? {};
  useLayoutEffect(() => input.current?.focus(), []);

  async function onKeyDown(event: KeyboardEvent): Promise<void> {
    if (event.isComposing || !['ArrowDown', 'ArrowUp', 'Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Escape') onClose();
    else if (event.key !== 'Enter')
      setActive((active + (event.key === 'ArrowUp' ? rows.length - 1 : 1)) % rows.length || 0);
    else {
      // A fast typist's Enter must not pick from the list for an earlier keystroke.
      const typed = input.current?.value ?? query;
      const account = found?.query === typed ? rows[active] : (await find(typed)).rows[0];
      if (account) onPick(account);
    }
  }

  return (
    <div class="account-search stack tight">
      <input
        ref={input}
        type="text"
        role="combobox"
        dir="auto"
        autocomplete="off"
        aria-label={label}
        placeholder={label}
        aria-autocomplete="list"
        aria-expanded={rows.length > 0}
        aria-controls={id}
        aria-activedescendant={rows[active] && `${id}-${active}`}
        value={query}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div id={id} role="listbox" aria-label={t('accounts_title')} hidden={rows.length === 0}>
        {rows.map((account, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the focus stays in the combobox, which handles the keys
          <div
            key={account.id}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            class="row nowrap"
            aria-selected={index === active}
            onClick={() => onPick(account)}
          >
            <bdi class="clip grow">{account.name}</bdi>
            <SiteBadge site={account.site} />
          </div>
        ))}
      </div>
      <p class="small quiet" role="status">
        {found && total === 0 && t('pager_none')}
        {total > SHOWN && t('account_search_more', { count: total - SHOWN })}
      </p>
    </div>
  );
}
