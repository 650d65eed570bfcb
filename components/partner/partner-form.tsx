import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { CommandInput } from '../../utils/messages/commands.ts';
import { hostPattern, isLoopback, isUnencrypted, tryAddress } from '../../utils/model/address.ts';
import { DEFAULT_API_ADDRESS, DEFAULT_SITE_ADDRESS, type Partner } from '../../utils/model/partner.ts';
import { requestAccess } from '../kit/access.ts';
import { Button } from '../kit/button.tsx';
import { ConfirmButton } from '../kit/confirm-button.tsx';
import { Form, TextField, Tick } from '../kit/fields.tsx';
import { JustTrying } from '../kit/just-trying.tsx';
import { useOverview } from '../kit/overview.ts';
import { Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';
import { useLive } from '../kit/use-live.ts';

const isLocal = ({ siteAddress, apiAddress }: Partner): boolean =>
  [siteAddress, apiAddress].every((address) => isLoopback(new URL(address)));

/** `onSandbox` and `onSaved` are called once the partner is stored. */
export function PartnerForm({ onSaved, onSandbox }: { onSaved(): void; onSandbox(): void }): JSX.Element {
  const { partner } = useOverview();
  const hasSecret = useLive(['overview'], () => ask('hasSecret')).value;
  const [edits, setEdits] = useState<Partial<CommandInput<'savePartner'>>>({});
  const action = useAction();
  const sandbox = useAction();
  const typed = {
    siteAddress: '',
    apiAddress: '',
    partnerId: '',
    secretKey: '',
    allowHttp: false,
    ...partner,
    ...edits,
  };
  const addresses = [typed.siteAddress, typed.apiAddress].flatMap((text) => tryAddress(text) ?? []);
  const field = (name: 'siteAddress' | 'apiAddress' | 'partnerId' | 'secretKey') =>
    ({
      label: t(`partner_${name}`),
      value: typed[name],
      onChange: (value: string) => setEdits((before) => ({ ...before, [name]: value })),
    }) as const;

  async function save(): Promise<void> {
    const granting = requestAccess(addresses.map(hostPattern));
    await ask('savePartner', typed);
    setEdits({});
    // The test that follows names a refusal, and offers to ask again.
    await granting;
    onSaved();
  }

  async function takeSandbox(): Promise<void> {
    await ask('useSandbox', { address: typed.siteAddress });
    setEdits({});
    onSandbox();
  }

  return (
    <section class="card stack" aria-label={t('partner_form_title')}>
      <h2>{t('partner_form_title')}</h2>
      <p class="quiet">{t('partner_form_text')}</p>
      <Form onSubmit={() => action.run(save)}>
        <div class="pair">
          <TextField kind="code" {...field('siteAddress')} placeholder={DEFAULT_SITE_ADDRESS} />
          <TextField kind="code" {...field('apiAddress')} placeholder={DEFAULT_API_ADDRESS} />
          <TextField kind="code" {...field('partnerId')} />
          <TextField
            kind="secret"
            {...field('secretKey')}
            hint={t(hasSecret ? 'partner_secret_saved' : 'partner_secret_hint')}
          />
        </div>
        {addresses.some(isUnencrypted) && (
          <Tick checked={typed.allowHttp} onChange={(allowHttp) => setEdits({ ...edits, allowHttp })}>
            {t('partner_allow_http')}
          </Tick>
        )}
        <Trouble problem={action.problem} />
        <div class="row">
          <Button look="primary" submits busy={action.busy}>
            {t('partner_save')}
          </Button>
          <JustTrying>
            {partner && !isLocal(partner) ? (
              <ConfirmButton
                question={t('partner_replace_question')}
                consequence={t('partner_replace_consequence', { partnerId: partner.partnerId })}
                confirm={t('partner_replace_confirm')}
                onConfirm={takeSandbox}
              >
                {t('partner_use_sandbox')}
              </ConfirmButton>
            ) : (
              <Button busy={sandbox.busy} onClick={() => sandbox.run(takeSandbox)}>
                {t('partner_use_sandbox')}
              </Button>
            )}
          </JustTrying>
        </div>
        <Trouble problem={sandbox.problem} />
      </Form>
    </section>
  );
}
