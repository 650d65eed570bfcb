import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { askEarly } from '../../utils/messages/client.ts';
import { DashboardLink } from '../kit/links.tsx';
import { useOverview } from '../kit/overview.ts';
import { LoadTrouble, Trouble } from '../kit/trouble.tsx';
import { QueueList } from '../queue/queue-list.tsx';
import { FIRST_ROWS, useQueue } from '../queue/use-queue.ts';
import { Composer } from './composer.tsx';
import { DropZone } from './drop-zone.tsx';
import { Recipients } from './recipients.tsx';
import { useDrafts } from './use-drafts.ts';
import './uploader.css';

function FirstStep(): JSX.Element {
  const { partner } = useOverview();
  return (
    <section class="card stack" aria-label={t('first_title')}>
      <h2>{t('first_title')}</h2>
      <p>{t('first_text')}</p>
      <div class="row">
        <DashboardLink class="button primary" to={partner ? 'connect' : 'partner'}>
          {t(partner ? 'first_link' : 'first_set_up')}
        </DashboardLink>
      </div>
    </section>
  );
}

export const preloadUploader = (): Promise<unknown> =>
  Promise.all([askEarly('drafts'), askEarly('queue', { limit: FIRST_ROWS })]);

/** The main job, the same in the popup, its own window and the dashboard. */
export function Uploader(): JSX.Element {
  const { accountCount } = useOverview();
  const state = useDrafts();
  const queue = useQueue();
  const below = useRef<HTMLDivElement>(null);
  const isFollowing = 'drafts' in state && state.drafts.some(({ onItsWayTo }) => onItsWayTo.length > 0);
  // A draft says that its file is on its way, which ends when that job arrives or stops.
  useEffect(() => {
    if (isFollowing) void state.reload();
  }, [queue.state?.running, queue.state?.needUser]);
  if (!('drafts' in state)) return <LoadTrouble {...state} />;
  const hasDrafts = state.drafts.length > 0;
  return (
    <div class="stack uploader">
      {accountCount > 0 ? <Recipients ticked={state.ticked} onChanged={state.reload} /> : <FirstStep />}
      <DropZone isCompact={hasDrafts || !!queue.state?.jobs.total || accountCount === 0} />
      <Trouble problem={state.problem} />
      {/* The form goes when it is sent, so the focus moves on to the queue. */}
      {hasDrafts && <Composer {...state} onSent={() => below.current?.focus({ preventScroll: true })} />}
      <div ref={below} tabIndex={-1}>
        <QueueList {...queue} />
      </div>
    </div>
  );
}
