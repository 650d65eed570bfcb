import { AppWindow, LayoutDashboard } from 'lucide-preact';
import type { JSX } from 'preact';
import { t } from '../../utils/i18n/translate.ts';
import { IconButton } from '../kit/button.tsx';
import { DashboardLink } from '../kit/links.tsx';
import { isToolbarPopup, openOwnWindow } from '../kit/own-window.ts';
import { Banners } from '../shell/banners.tsx';
import { Brand } from '../shell/brand.tsx';
import { Uploader } from './uploader.tsx';
import './popup.css';

export function Popup(): JSX.Element {
  const inToolbar = isToolbarPopup();
  return (
    <div class={`popup stack ${inToolbar ? 'in-toolbar' : ''}`}>
      <header class="row nowrap">
        <h1 class="grow">
          <Brand />
        </h1>
        {inToolbar && <IconButton icon={AppWindow} label={t('popup_own_window')} onClick={openOwnWindow} />}
        <DashboardLink class="button icon" to="" label={t('popup_dashboard')}>
          <LayoutDashboard size={16} />
        </DashboardLink>
      </header>
      <main class="stack">
        <Banners />
        <Uploader />
      </main>
    </div>
  );
}
