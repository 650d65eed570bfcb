import type { ComponentChildren, JSX } from 'preact';
import { t } from '../../utils/i18n/translate.ts';

/** Ends a form's row of buttons with the sandbox's. The question and its button wrap together. */
export function JustTrying({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <>
      <span class="grow" />
      <div class="row">
        <span class="quiet">{t('partner_just_trying')}</span>
        {children}
      </div>
    </>
  );
}
