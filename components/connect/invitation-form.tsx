import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t, textOf } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { Invitation } from '../../utils/model/partner.ts';
import { Copyable } from '../kit/copy.tsx';
import { SelectField, TextField } from '../kit/fields.tsx';
import { useLive } from '../kit/use-live.ts';

export function InvitationForm(): JSX.Element {
  const [invitation, setInvitation] = useState<Invitation>({ page: 'login' });
  const { value: link, problem } = useLive(['overview'], () => ask('invitationLink', invitation), [invitation]);
  const address = (name: 'css' | 'callbackUrl'): JSX.Element => (
    <TextField
      kind="code"
      label={t(`invite_${name}`)}
      placeholder={t('field_optional')}
      value={invitation[name] ?? ''}
      onChange={(value) => setInvitation({ ...invitation, [name]: value || undefined })}
    />
  );
  return (
    <section class="card stack" aria-label={t('invite_title')}>
      <h2>{t('invite_title')}</h2>
      <p class="quiet">{t('invite_text')}</p>
      <div class="pair">
        <SelectField
          label={t('invite_page')}
          value={invitation.page}
          options={(['login', 'signup'] as const).map((id) => ({ id, label: t(`link_${id}`) }))}
          onChange={(page) => setInvitation({ ...invitation, page: page === 'signup' ? page : 'login' })}
        />
        {address('css')}
        {address('callbackUrl')}
      </div>
      {problem ? (
        <p class="bad" role="status">
          {textOf(problem.reason)}
        </p>
      ) : (
        link && <Copyable text={link} label={t('invite_copy')} />
      )}
    </section>
  );
}
