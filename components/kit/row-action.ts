import { t } from '../../utils/i18n/translate.ts';

/** The same action stands in every row, so its name for screen readers says which row. */
export function actionOn(action: MessageKey, name: string): string {
  return t('action_on', { action: t(action), name });
}

/** The text and the fuller name, as props for a button or link. */
export function rowAction(action: MessageKey, name: string): { label: string; children: string } {
  return { label: actionOn(action, name), children: t(action) };
}
