import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import { Failure } from '../../utils/model/failure.ts';
import { say } from '../../utils/model/message.ts';
import { Button } from '../kit/button.tsx';
import { Form, TextField } from '../kit/fields.tsx';
import { Note } from '../kit/note.tsx';
import { useOverview } from '../kit/overview.ts';
import { Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';

const BLANK = { current: '', next: '', repeat: '' };

export function PassphraseForm(): JSX.Element {
  const { hasPassphrase } = useOverview().vault;
  const [typed, setTyped] = useState(BLANK);
  const { run, busy, problem, result } = useAction<MessageKey>();
  const field = (name: keyof typeof BLANK): JSX.Element => (
    <TextField
      kind="secret"
      label={t(`passphrase_${name}`)}
      value={typed[name]}
      onChange={(value) => setTyped((before) => ({ ...before, [name]: value }))}
    />
  );

  async function store(next: string): Promise<MessageKey> {
    await ask('setPassphrase', { current: typed.current, next });
    setTyped(BLANK);
    return next ? 'passphrase_is_set' : 'passphrase_is_removed';
  }

  async function set(): Promise<MessageKey> {
    if (!typed.next) throw new Failure('refused', say('passphrase_empty'));
    if (typed.next !== typed.repeat) throw new Failure('refused', say('passphrase_mismatch'));
    return store(typed.next);
  }

  return (
    <section class="card stack" aria-label={t('passphrase_title')}>
      <h2>{t('passphrase_title')}</h2>
      <p class="quiet">{t(hasPassphrase ? 'passphrase_on' : 'passphrase_off')}</p>
      <Form onSubmit={() => run(set)}>
        <div class="pair">
          {hasPassphrase && field('current')}
          {field('next')}
          {field('repeat')}
        </div>
        <Trouble problem={problem} />
        {result && <Note tone="good">{t(result)}</Note>}
        <div class="row">
          <Button look={hasPassphrase ? undefined : 'primary'} submits busy={busy}>
            {t(hasPassphrase ? 'passphrase_change' : 'passphrase_set')}
          </Button>
          {hasPassphrase && (
            <Button busy={busy} onClick={() => run(() => store(''))}>
              {t('passphrase_remove')}
            </Button>
          )}
        </div>
      </Form>
    </section>
  );
}
