import type { JSX } from 'preact';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import { ConfirmButton } from '../kit/confirm-button.tsx';
import { Note } from '../kit/note.tsx';
import { useOverview } from '../kit/overview.ts';

/** Asks before any token or job follows a change of partner or address. */
export function Stranded(): JSX.Element | null {
  const { strandedAccounts: count, partner } = useOverview();
  if (count === 0 || !partner) return null;
  const { host } = new URL(partner.apiAddress);
  return (
    <Note tone="warn">
      <p>{t('stranded_text', { count })}</p>
      <div class="row">
        <ConfirmButton
          look="compact"
          question={t('stranded_question', { host })}
          consequence={t('stranded_consequence', { host, partnerId: partner.partnerId })}
          confirm={t('stranded_confirm')}
          onConfirm={() => ask('adoptAccounts')}
        >
          {t('stranded_adopt')}
        </ConfirmButton>
      </div>
    </Note>
  );
}
