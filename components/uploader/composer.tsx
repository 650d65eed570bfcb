import { Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../utils/i18n/translate.ts';
import { ask } from '../../utils/messages/client.ts';
import type { DraftRow } from '../../utils/messages/results.ts';
import { sharedDetails } from '../../utils/model/draft.ts';
import { CommonFields } from '../details/common-fields.tsx';
import { errorsOf, focusFirstError, isShown } from '../details/errors.ts';
import { useProfiles } from '../details/use-profiles.ts';
import { Button } from '../kit/button.tsx';
import { Form } from '../kit/fields.tsx';
import { Trouble } from '../kit/trouble.tsx';
import { useAction } from '../kit/use-action.ts';
import { AccountPart } from './account-part.tsx';
import { DraftList } from './draft-list.tsx';
import { inCommon, type Remark, review, summaryOf } from './review.ts';
import type { Drafts } from './use-drafts.ts';

/** The Upload bar stays in view, so it can be pressed while the end of the form is not. */
function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** The drafts, and one form that edits one of them or all. */
export function Composer({ drafts, ticked, edit, reload, onSent }: Drafts & { onSent(): void }): JSX.Element {
  const profiles = useProfiles(ticked);
  const action = useAction();
  const [editingId, setEditingId] = useState<string>();
  const [hasTried, setTried] = useState(false);
  const only = drafts.find(({ id }) => id === editingId);
  const editing = only ? [only] : drafts;
  const ids = editing.map(({ id }) => id);

  const remarks = review(drafts, ticked, profiles);
  const shown = remarks.filter((remark) => isShown(remark, hasTried));
  // The rest are shown in the drafts' own rows.
  const isInForm = ({ draftId, field }: Remark): boolean =>
    draftId === (only?.id ?? draftId) && field !== 'file' && (field !== 'title' || editing.length === 1);
  const inForm = shown.filter(isInForm);

  /** Drafts that are in order go; the others stay, with their reasons. */
  function submit(chosen: DraftRow[], form?: HTMLElement): Promise<void> {
    const refused = new Set(remarks.map(({ draftId }) => draftId));
    const fit = chosen.filter(({ id, custody }) => !refused.has(id) && custody !== 'missing').map(({ id }) => id);
    setTried(fit.length < chosen.length);
    if (form && fit.length < chosen.length) focusFirstError(form);
    return action.run(async () => {
      if (fit.length === 0) return;
      await ask('submitDrafts', { ids: fit, accountIds: ticked.map(({ id }) => id) });
      await reload();
      if (fit.length === drafts.length) onSent();
    });
  }

  return (
    <Form onSubmit={(form) => submit(drafts, form)}>
      <DraftList
        drafts={drafts}
        ticked={ticked}
        remarks={shown.filter((remark) => !isInForm(remark))}
        editingId={only?.id}
        onEdit={setEditingId}
      />
      <CommonFields
        details={inCommon(editing.map((draft) => sharedDetails(draft, ticked)))}
        errors={errorsOf(inForm.filter(({ isOwn }) => !isOwn))}
        hasTitle={editing.length === 1}
        visibilities={ticked.flatMap((account) => profiles.of(account).profile?.visibilities ?? [])}
        onChange={(changes) => edit(ids, { changes })}
      />
      {ticked.map((account) => (
        <AccountPart
          key={account.id}
          account={account}
          ticked={ticked}
          drafts={editing}
          profiles={profiles}
          errors={errorsOf(
            inForm
              .filter(({ isOwn, accountId }) => isOwn && accountId === account.id)
              .map(({ field, reason }) => ({ field, reason })),
          )}
          onEdit={(change) => edit(ids, change)}
        />
      ))}
      {action.problem && (
        <div ref={reveal}>
          <Trouble problem={action.problem} />
        </div>
      )}
      <div class="send row nowrap">
        <p class="grow small quiet summary" role="status">
          {hasTried && remarks.length > 0 ? (
            <span class="bad">{t('composer_held_back')}</span>
          ) : (
            summaryOf(drafts, ticked)
          )}
        </p>
        {only && drafts.length > 1 && (
          <Button look="plain compact" busy={action.busy} onClick={() => submit([only])}>
            {t('composer_only_this')}
          </Button>
        )}
        <Button look="primary" icon={Upload} submits busy={action.busy}>
          {t('composer_submit')}
        </Button>
      </div>
    </Form>
  );
}
