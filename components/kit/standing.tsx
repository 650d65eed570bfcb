import type { JSX } from 'preact';
import { t, textOf } from '../../utils/i18n/translate.ts';
import type { Standing } from '../../utils/model/video.ts';

const TONES: Record<Standing['phase'], string> = {
  pending: '',
  done: 'good',
  failed: 'bad',
  removed: '',
  unconfirmed: 'warn',
};

/** `name` is the destination's, for a launch. */
export function StandingBadge({ standing: { phase }, name }: { standing: Standing; name?: string }): JSX.Element {
  const state = t(`standing_${phase}`);
  return <span class={`badge ${TONES[phase]}`}>{name ? t('standing_at', { name, state }) : state}</span>;
}

export function StandingReason({ standing: { phase, reason, detail } }: { standing: Standing }): JSX.Element | null {
  const own = reason ? textOf(reason) : '';
  const addsSomething = detail && (reason || phase !== 'done') && !own.includes(detail);
  const words = addsSomething ? `${own} ${t('standing_detail', { detail })}` : own;
  return words ? <p class={`small ${phase === 'failed' ? 'bad' : 'quiet'}`}>{words}</p> : null;
}
