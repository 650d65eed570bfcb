import type { JSX } from 'preact';
import { formatTime } from '../../utils/i18n/format.ts';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { LogEntry } from '../../utils/model/diagnosis.ts';
import { Button } from '../kit/button.tsx';
import { CopyButton } from '../kit/copy.tsx';
import { DashboardLink } from '../kit/links.tsx';
import { Trouble } from '../kit/trouble.tsx';
import { useLive } from '../kit/use-live.ts';
import './log-page.css';

const outcomeOf = ({ status }: LogEntry): string =>
  status ? t('log_status', { status: String(status) }) : t('log_no_reply');

function asText(entry: LogEntry): string {
  const { at, method, url, signed, digest, reply } = entry;
  return t('log_entry', {
    time: new Date(at).toISOString(),
    method,
    url,
    signed,
    digest,
    outcome: outcomeOf(entry),
    reply,
  });
}

export function LogPage(): JSX.Element {
  const { value: entries, problem, reload } = useLive([], () => ask('requestLog'));
  return (
    <>
      <div class="row">
        <h1 class="lead">{t('log_title')}</h1>
        <Button look="compact" onClick={reload}>
          {t('log_refresh')}
        </Button>
        {!!entries?.length && <CopyButton text={entries.map(asText).join('\n\n')} label={t('log_copy_all')} />}
      </div>
      <p class="quiet">{t('log_text')}</p>
      <Trouble problem={problem} />
      {entries?.length === 0 && (
        <p class="empty">
          {t('log_empty')} <DashboardLink to="partner">{t('remedy_setup')}</DashboardLink>
        </p>
      )}
      <ul class="records log">
        {entries?.map((entry) => (
          <li key={`${entry.at} ${entry.digest} ${entry.signed}`}>
            <details>
              <summary>
                <code>{entry.method}</code> <span class="quiet">{`${outcomeOf(entry)} · ${formatTime(entry.at)}`}</span>
              </summary>
              <div class="stack">
                <pre>{asText(entry)}</pre>
                <div class="row">
                  <CopyButton text={asText(entry)} label={t('log_copy')} />
                </div>
              </div>
            </details>
          </li>
        ))}
      </ul>
    </>
  );
}
