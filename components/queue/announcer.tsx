import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { formatNumber } from '../../utils/i18n/format.ts';
import { t, textOf } from '../../utils/i18n/translate.ts';
import type { QueueState } from '../../utils/messages/results.ts';
import type { Progress } from '../../utils/model/transfer.ts';
import type { Video } from '../../utils/model/video.ts';

/** A state must last this long to be worth saying. */
const SETTLE_MS = 600;

/** Progress is told only for the last video that is running, by quarters, so that a batch is not read out step by step. */
function sentence({ paused, running, needUser, jobs }: QueueState, sends: Progress[], arrival?: Video): string {
  const job = jobs.rows[0]?.job;
  if (job && needUser > 0) {
    const reason = 'problem' in job.state ? textOf(job.state.problem.reason) : t('job_unknown');
    return t('labelled', { label: job.details.title, text: reason });
  }
  if (running === 0) return arrival ? t('announce_arrived', { title: arrival.details.title }) : '';
  if (paused) return t('job_paused');
  if (job?.state.name === 'waiting' && sends.length === 0) return textOf(job.state.problem.reason);
  const [send] = sends;
  const quarters =
    running === 1 && send && job?.kind === 'upload' ? Math.min(3, Math.floor((4 * send.sentBytes) / job.file.size)) : 0;
  return quarters > 0
    ? t('announce_part', { part: formatNumber(quarters / 4, { style: 'percent' }) })
    : t('announce_uploading');
}

/** Tells a screen reader what changes, and nothing of how things stood when the view opened. */
export function Announcer({ state, sends }: { state: QueueState; sends: Progress[] }): JSX.Element {
  // A video without a fingerprint was only found in a site's list.
  const newest = state.recent.find(({ fingerprint }) => fingerprint);
  const [toldId, setToldId] = useState(newest?.id);
  const latest = sentence(state, sends, newest?.id === toldId ? undefined : newest);
  const last = useRef(latest);
  const [spoken, setSpoken] = useState('');
  useEffect(() => {
    if (latest === last.current) return;
    const timer = setTimeout(() => {
      last.current = latest;
      setSpoken(latest);
      if (state.running === 0) setToldId(newest?.id);
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [latest]);
  return (
    <p class="unseen" role="status">
      {spoken}
    </p>
  );
}
