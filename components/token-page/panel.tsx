import type { JSX } from 'preact';
import { browser } from 'wxt/browser';
import type { Capture } from '../../utils/capture/index.ts';
import { t } from '../../utils/i18n/translate.ts';
import { LinkForm } from './link-form.tsx';

interface Props {
  /** Left out while no partner is set up. */
  found?: Capture;
  onClose(): void;
}

function obstacleTo(found?: Capture): MessageKey | undefined {
  if (!found) return 'token_page_not_set_up';
  if (found.isForOtherPartner) return 'token_page_other_partner';
  return found.tokens.length === 0 ? 'token_page_no_token' : undefined;
}

export function Panel({ found, onClose }: Props): JSX.Element {
  const obstacle = obstacleTo(found);
  return (
    <section
      aria-labelledby="heading"
      lang={browser.i18n.getUILanguage()}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <header>
        <h2 id="heading">{t('token_page_heading')}</h2>
        <button type="button" class="close" aria-label={t('token_page_close')} onClick={onClose}>
          ×
        </button>
      </header>
      <div aria-live="polite">
        {obstacle && <p>{t(obstacle)}</p>}
        {/* A choice or a result is about these tokens only, so other tokens get a fresh form. */}
        {found && !obstacle && <LinkForm key={found.tokens.join(' ')} found={found} />}
      </div>
    </section>
  );
}
