import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { Linked } from '../../utils/messages/results.ts';
import { Button } from '../kit/button.tsx';
import { Form, TextField } from '../kit/fields.tsx';
import { WebLink } from '../kit/links.tsx';
import { Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';
import { useLive } from '../kit/use-live.ts';
import { InvitationForm } from './invitation-form.tsx';
import { LinkedNote } from './linked-note.tsx';

type Props = { relinks?: string };

function OnTheSite(): JSX.Element {
  const links = useLive(['overview'], () =>
    Promise.all([ask('invitationLink', { page: 'login' }), ask('invitationLink', { page: 'signup' })]),
  ).value;
  return (
    <section class="card stack" aria-label={t('by_page_title')}>
      <h2>{t('by_page_title')}</h2>
      <p class="quiet">{t('by_page_text')}</p>
      <div class="row">
        <WebLink class="button primary" to={links?.[0]}>
          {t('link_login')}
        </WebLink>
        <WebLink class="button" to={links?.[1]}>
          {t('link_signup')}
        </WebLink>
      </div>
    </section>
  );
}

function ByCallback({ relinks }: Props): JSX.Element {
  const { run, busy, problem, result } = useAction<Linked>();
  return (
    <section class="card stack" aria-label={t('by_callback_title')}>
      <h2>{t('by_callback_title')}</h2>
      <p class="quiet">{t('by_callback_text')}</p>
      <div class="row">
        <Button busy={busy} onClick={() => run(() => ask('linkByCallback', { page: 'login', relinks }))}>
          {t('by_callback_login')}
        </Button>
        {!relinks && (
          <Button busy={busy} onClick={() => run(() => ask('linkByCallback', { page: 'signup' }))}>
            {t('by_callback_signup')}
          </Button>
        )}
      </div>
      <Trouble problem={problem} />
      <LinkedNote linked={result} />
    </section>
  );
}

function ByPaste({ relinks }: Props): JSX.Element {
  const [token, setToken] = useState('');
  const [name, setName] = useState('');
  const { run, busy, problem, result } = useAction<Linked>();
  async function link(): Promise<Linked> {
    const linked = await ask('linkToken', { token, name, relinks });
    setToken('');
    setName('');
    return linked;
  }
  return (
    <section class="card stack" aria-label={t('by_paste_title')}>
      <h2>{t('by_paste_title')}</h2>
      <Form onSubmit={() => run(link)}>
        <div class="pair">
          <TextField kind="code" label={t('by_paste_token')} value={token} onChange={setToken} />
          {!relinks && (
            <TextField label={t('by_paste_name')} placeholder={t('field_optional')} value={name} onChange={setName} />
          )}
        </div>
        <div class="row">
          <Button submits busy={busy}>
            {t('by_paste_submit')}
          </Button>
        </div>
      </Form>
      <Trouble problem={problem} />
      <LinkedNote linked={result} />
    </section>
  );
}

/** The specification's three ways. The token page cannot know which account is being relinked, so then it is left out. */
export function TokenLinking({ relinks }: Props): JSX.Element {
  return (
    <>
      {!relinks && <OnTheSite />}
      <ByCallback relinks={relinks} />
      <ByPaste relinks={relinks} />
      <InvitationForm />
    </>
  );
}
