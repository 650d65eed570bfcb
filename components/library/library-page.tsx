import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { writeLibraryFile } from '../../utils/csv/index.ts';
import { formatTime } from '../../utils/i18n/format.ts';
import { t, textOf } from '../../utils/i18n/translate.ts';
import { ask, askEarly } from '../../utils/messages/client.ts';
import type { Video } from '../../utils/model/video.ts';
import { Button } from '../kit/button.tsx';
import { downloadCsv } from '../kit/download.ts';
import { TextField } from '../kit/fields.tsx';
import { DashboardLink } from '../kit/links.tsx';
import { PAGE_SIZE, Pager } from '../kit/pager.tsx';
import { SiteBadge } from '../kit/site-badge.tsx';
import { StandingBadge } from '../kit/standing.tsx';
import { LoadTrouble, Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';
import { useLive } from '../kit/use-live.ts';
import { AccountFilter } from './account-filter.tsx';
import './library-page.css';

function VideoRow({ video }: { video: Video }): JSX.Element {
  const { id, details, accountName, site, arrivedAt, standing, launches } = video;
  return (
    <li class="row">
      <div class="lead">
        <DashboardLink class="clip name title" to={`video/${id}`}>
          <bdi>{details.title || t('video_untitled')}</bdi>
        </DashboardLink>
        <div class="row facts small quiet">
          <bdi class="clip">{accountName}</bdi>
          <SiteBadge site={site} />
          <span>{formatTime(arrivedAt)}</span>
        </div>
      </div>
      <StandingBadge standing={standing} />
      {launches.length > 0 && (
        <div class="row launched">
          {launches.map((launch) => (
            <StandingBadge key={launch.id} {...launch} />
          ))}
        </div>
      )}
    </li>
  );
}

const NO_SEARCH = { query: '', offset: 0 };

export const preloadLibrary = (): Promise<void> => askEarly('searchVideos', { ...NO_SEARCH, limit: PAGE_SIZE });

/** `#videos`, or `#videos/<account>` for one account's. */
export function LibraryPage({ path: [accountId] }: { path: string[] }): JSX.Element {
  const [search, setSearch] = useState(NO_SEARCH);
  const found = useLive(['videos', 'accounts'], () => ask('searchVideos', { ...search, accountId, limit: PAGE_SIZE }), [
    search,
  ]);
  const exporting = useAction();
  const isEmpty = found.value?.total === 0 && !search.query;
  const count = found.value?.total ?? 0;
  const exportFound = async (): Promise<void> =>
    downloadCsv(
      'reelay-videos.csv',
      writeLibraryFile(await ask('exportVideos', { query: search.query, accountId }), textOf),
    );
  const hasLoaded = found.value !== undefined;
  useEffect(() => {
    if (hasLoaded) ask('prepareSearch').catch(() => undefined);
  }, [hasLoaded]);

  return (
    <>
      <div class="row">
        <h1 class="lead">{t('library_title')}</h1>
        {count > 0 && (
          <Button busy={exporting.busy} onClick={() => exporting.run(exportFound)}>
            {accountId || search.query.trim() ? t('library_export_found', { count }) : t('library_export')}
          </Button>
        )}
      </div>
      <div class="stack">
        <AccountFilter accountId={accountId} merges={hasLoaded} />
        <TextField
          kind="search"
          label={t('library_search')}
          value={search.query}
          onChange={(query) => setSearch({ query, offset: 0 })}
        />
        <LoadTrouble {...found} />
        <Trouble problem={exporting.problem} />
        {isEmpty && (
          <p class="empty">
            {t('library_empty')} <DashboardLink to="upload">{t('library_upload')}</DashboardLink>
          </p>
        )}
        <ul class="records" aria-label={t('library_title')}>
          {found.value?.rows.map((video) => (
            <VideoRow key={video.id} video={video} />
          ))}
        </ul>
        {found.value && !isEmpty && (
          <Pager
            offset={search.offset}
            total={found.value.total}
            onChange={(offset) => setSearch({ ...search, offset })}
          />
        )}
      </div>
    </>
  );
}
