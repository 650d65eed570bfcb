import { Lock } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t, textOf } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import { Button } from '../kit/button.tsx';
import { Form, TextField } from '../kit/fields.tsx';
import { DashboardLink } from '../kit/links.tsx';
import { Note } from '../kit/note.tsx';
import { useOverview } from '../kit/overview.ts';
import { Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';

function Unlock(): JSX.Element {
  const [passphrase, setPassphrase] = useState('');
  const { run, busy, problem } = useAction();
  return (
    <section class="card unlock" aria-label={t('unlock_title')}>
      <Form onSubmit={() => run(() => ask('unlockVault', { passphrase }))}>
        <p class="row nowrap">
          <Lock size={16} />
          <strong>{t('unlock_title')}</strong>
        </p>
        <TextField
          kind="secret"
          label={t('unlock_passphrase')}
          hint={t('unlock_hint')}
          value={passphrase}
          onChange={setPassphrase}
        />
        {problem && (
          <p class="bad" role="alert">
            {textOf(problem.reason)}
          </p>
        )}
        <div class="row">
          <Button look="primary" submits busy={busy}>
            {t('unlock_submit')}
          </Button>
          <DashboardLink to="security">{t('unlock_forgotten')}</DashboardLink>
        </div>
      </Form>
    </section>
  );
}

function Erased(): JSX.Element {
  const { run, busy, problem } = useAction();
  return (
    <>
      <Note tone="warn">
        <strong>{t('erased_title')}</strong>
        <p>{t('erased_text')}</p>
        <div class="row">
          <Button look="compact" busy={busy} onClick={() => run(() => ask('dismissErased'))}>
            {t('erased_dismiss')}
          </Button>
        </div>
      </Note>
      <Trouble problem={problem} />
    </>
  );
}

/** What matters on every screen. */
export function Banners(): JSX.Element {
  const { vault, damagedRecords, erased } = useOverview();
  return (
    <>
      {erased && <Erased />}
      {vault.locked && <Unlock />}
      {damagedRecords > 0 && <Note tone="warn">{t('damaged_records', { count: damagedRecords })}</Note>}
    </>
  );
}
