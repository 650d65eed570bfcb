import type { JSX } from 'preact';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { UploadJob } from '../../utils/model/job.ts';
import { DetailsEditor } from '../details/details-editor.tsx';
import { useProfiles } from '../details/use-profiles.ts';

export function JobEditor({ job, site, onDone }: { job: UploadJob; site: string; onDone(): void }): JSX.Element | null {
  const account = { id: job.accountId, site };
  const { profile } = useProfiles([account]).of(account);
  if (!profile) return null;
  return (
    <DetailsEditor
      profile={profile}
      initial={job.revised ?? job.details}
      submit={t('job_send_edited')}
      onSubmit={(details) => ask('retryJob', { id: job.id, details }).then(onDone)}
    />
  );
}
