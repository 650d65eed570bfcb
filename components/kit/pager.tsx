import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { Button } from './button.tsx';

export const PAGE_SIZE = 25;

interface Props {
  offset: number;
  total: number;
  onChange(offset: number): void;
}

export function Pager({ offset, total, onChange }: Props): JSX.Element {
  const last = Math.min(total, offset + PAGE_SIZE);
  // The page's last row may have been removed.
  useLayoutEffect(() => {
    if (offset > 0 && offset >= total) onChange(Math.max(0, Math.ceil(total / PAGE_SIZE) - 1) * PAGE_SIZE);
  }, [offset, total]);
  return (
    <div class="row">
      <p class="grow quiet small" role="status">
        {last > offset ? t('pager_range', { first: offset + 1, last, total }) : t('pager_none')}
      </p>
      {total > PAGE_SIZE && (
        <>
          <Button look="compact" busy={offset === 0} onClick={() => onChange(offset - PAGE_SIZE)}>
            {t('pager_previous')}
          </Button>
          <Button look="compact" busy={last >= total} onClick={() => onChange(offset + PAGE_SIZE)}>
            {t('pager_next')}
          </Button>
        </>
      )}
    </div>
  );
}
