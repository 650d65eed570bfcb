import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';

interface Props {
  accountName: string;
  isNew: boolean;
  credentialsUrl?: string;
}

export function Linked({ accountName, isNew, credentialsUrl }: Props): JSX.Element {
  const result = useRef<HTMLParagraphElement>(null);
  // The button that had the focus is gone.
  useLayoutEffect(() => result.current?.focus(), []);
  return (
    <>
      <p class="result" ref={result} tabIndex={-1}>
        {t(isNew ? 'token_page_linked' : 'token_page_already_linked', { accountName })}
      </p>
      <p>{t(credentialsUrl ? 'token_page_next' : 'token_page_next_no_link')}</p>
      {credentialsUrl && (
        <a class="primary" href={credentialsUrl}>
          {t('token_page_credentials')}
        </a>
      )}
    </>
  );
}
