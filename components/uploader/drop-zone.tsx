import { CloudUpload } from 'lucide-preact';
import type { JSX } from 'preact';
import { useCallback, useEffect, useState } from 'preact/hooks';
import { formatList } from '../../utils/i18n/format.ts';
import { t, textOf } from '../../utils/i18n/translate.ts';
import { type Answer, answerOf } from '../../utils/messages/answer.ts';
import { ask } from '../../utils/messages/client.ts';
import { handOver } from '../../utils/messages/hand-over.ts';
import type { Intake } from '../../utils/messages/offer.ts';
import { VIDEO_TYPES } from '../../utils/model/file.ts';
import { say } from '../../utils/model/message.ts';
import { Button } from '../kit/button.tsx';
import { FileButton } from '../kit/file-button.tsx';
import { Note } from '../kit/note.tsx';
import { openOwnWindow, popupLosesDrops, popupLosesPicks } from '../kit/own-window.ts';
import { Trouble } from '../kit/trouble.tsx';
import { type Dropped, readDrop, takeCarriedDrops } from './dropped-files.ts';
import { usePageDrop } from './use-page-drop.ts';

const NAMED_SKIPS = 4;
const WARM_UP_MS = 300;

function Skipped({ skipped }: Pick<Intake, 'skipped'>): JSX.Element {
  const named = skipped
    .slice(0, NAMED_SKIPS)
    .map(({ name, reason }) => t('drop_skipped_file', { name, reason: textOf(reason) }));
  const files = formatList(skipped.length > NAMED_SKIPS ? [...named, '…'] : named);
  return <Note tone="warn">{t('drop_skipped', { count: skipped.length, files })}</Note>;
}

export function DropZone({ isCompact }: { isCompact: boolean }): JSX.Element {
  const [outcome, setOutcome] = useState<Answer<Intake>>();
  const [reading, setReading] = useState(0);
  const take = useCallback(async (dropped: Dropped | Promise<Dropped>): Promise<void> => {
    setReading((count) => count + 1);
    const answer = await answerOf(async () => {
      const { files, unreadable } = await dropped;
      const { draftIds, skipped } = await handOver(files);
      return {
        draftIds,
        skipped: [...unreadable.map((name) => ({ name, reason: say('skip_unreadable') })), ...skipped],
      };
    });
    setOutcome(answer);
    setReading((count) => count - 1);
  }, []);
  const isOver = usePageDrop(useCallback((transfer) => take(readDrop(transfer)), [take]));
  useEffect(() => {
    for (const dropped of takeCarriedDrops()) void take(dropped);
  }, []);
  const choose = (files: File[]): Promise<void> => take({ files, unreadable: [] });
  // A popup can close at any moment after a drop, so the context that takes the files is started beforehand.
  useEffect(() => {
    const timer = setTimeout(() => ask('prepareTransfer').catch(() => undefined), WARM_UP_MS);
    return () => clearTimeout(timer);
  }, []);

  const intake = outcome && 'value' in outcome ? outcome.value : undefined;
  return (
    <>
      <div class={`drop-zone ${isCompact ? 'compact' : ''} ${isOver ? 'over' : ''} ${reading > 0 ? 'reading' : ''}`}>
        <CloudUpload size={isCompact ? 18 : 32} />
        {popupLosesDrops() ? (
          <>
            <p class="prompt">{t('drop_needs_window')}</p>
            <Button look="primary" onClick={openOwnWindow}>
              {t('drop_open_window')}
            </Button>
          </>
        ) : (
          <>
            <p class="prompt">{t(reading > 0 ? 'drop_reading' : 'drop_prompt')}</p>
            <div class="row">
              <FileButton
                label={t('drop_choose')}
                look={isCompact ? 'plain' : 'primary'}
                takes="files"
                accept={VIDEO_TYPES}
                onFiles={choose}
              />
              <FileButton label={t('drop_choose_folder')} look="plain" takes="folder" onFiles={choose} />
            </div>
            {!isCompact && popupLosesPicks() && <p class="small quiet">{t('drop_choose_in_window')}</p>}
          </>
        )}
      </div>
      <Trouble problem={outcome && 'problem' in outcome ? outcome.problem : undefined} />
      {intake && intake.skipped.length > 0 && <Skipped skipped={intake.skipped} />}
      {intake?.draftIds.length === 0 && intake.skipped.length === 0 && <Note tone="warn">{t('drop_nothing')}</Note>}
      <p class="unseen" role="status">
        {reading > 0
          ? t('drop_reading')
          : intake && intake.draftIds.length > 0 && t('drop_added', { count: intake.draftIds.length })}
      </p>
    </>
  );
}
