import { useState } from 'preact/hooks';
import { answerOf } from '../../utils/messages/answer.ts';
import { ask } from '../../utils/messages/client.ts';
import type { DraftRow } from '../../utils/messages/results.ts';
import type { Account } from '../../utils/model/account.ts';
import { type Edit, withEdit } from '../../utils/model/draft.ts';
import type { Problem } from '../../utils/model/failure.ts';
import { useLive } from '../kit/use-live.ts';

export interface Drafts {
  drafts: DraftRow[];
  ticked: Account[];
  problem?: Problem;
  edit(ids: string[], edit: Edit): Promise<void>;
  reload(): Promise<void>;
}

/**
 * Every keystroke is stored at once, since a popup can close at any time, and shows without waiting for that. There
 * are no `drafts` until they have loaded.
 */
export function useDrafts(): Drafts | Pick<Drafts, 'problem' | 'reload'> {
  const { value, problem, reload } = useLive(['drafts'], () => ask('drafts'));
  const [unsaved, setUnsaved] = useState<{ ids: Set<string>; edit: Edit }[]>([]);
  const [saveProblem, setSaveProblem] = useState<Problem>();
  if (!value) return { problem, reload };

  async function edit(ids: string[], change: Edit): Promise<void> {
    const entry = { ids: new Set(ids), edit: change };
    setUnsaved((all) => [...all, entry]);
    const answer = await answerOf(() => ask('editDrafts', { ids, ...change }));
    setSaveProblem('problem' in answer ? answer.problem : undefined);
    await reload();
    // Edits are stored in order, so the earlier ones are in too, and must not show over this one.
    setUnsaved((all) => all.slice(all.indexOf(entry) + 1));
  }

  const drafts = value.drafts.map((stored) =>
    unsaved.reduce((draft, { ids, edit: change }) => (ids.has(draft.id) ? withEdit(draft, change) : draft), stored),
  );
  return { drafts, ticked: value.ticked, problem: saveProblem ?? problem, edit, reload };
}
