import type { JSX } from 'preact';
import { t } from '../../utils/i18n/translate.ts';
import { handOver } from '../../utils/messages/hand-over.ts';
import { Button } from './button.tsx';
import { FileButton } from './file-button.tsx';
import { openOwnWindow, popupLosesFiles } from './own-window.ts';
import type { Action } from './use-action.ts';

/** Asks for a file that has gone missing. */
export function ChooseAgain({ fileId, action }: { fileId: string; action: Action<unknown> }): JSX.Element {
  const label = t('file_choose_again');
  return popupLosesFiles() ? (
    <Button look="compact" onClick={openOwnWindow}>
      {label}
    </Button>
  ) : (
    <FileButton
      label={label}
      look="compact"
      takes="file"
      onFiles={(files) => action.run(() => handOver(files, fileId))}
    />
  );
}
