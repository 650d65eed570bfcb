import { tickedAccounts } from '../accounts/directory.ts';
import { hasGoneTo } from '../library/records.ts';
import type { CommandInput } from '../messages/commands.ts';
import type { CommandResult, DraftRow } from '../messages/results.ts';
import { type Draft, withEdit } from '../model/draft.ts';
import type { FileLedger } from '../queue/files.ts';
import type { Store } from '../storage/store.ts';

export async function listDrafts(store: Store, files: FileLedger): Promise<CommandResult<'drafts'>> {
  const ticked = tickedAccounts(store);
  const queued = new Set<string>();
  for (const job of store.jobs.rows.values()) {
    if (job.kind === 'upload' && job.state.name !== 'cancelled') queued.add(`${job.accountId} ${job.file.fingerprint}`);
  }
  const rowOf = async (draft: Draft): Promise<DraftRow> => {
    const { file } = draft;
    const sent = await Promise.all(
      ticked.map(async (account) => queued.has(`${account.id} ${file.fingerprint}`) || hasGoneTo(store, account, file)),
    );
    const alreadySentTo = ticked.filter((_, index) => sent[index]).map(({ id }) => id);
    return { ...draft, custody: files.custodyOf(file.id), alreadySentTo };
  };
  return { drafts: await Promise.all([...store.drafts.rows.values()].map(rowOf)), ticked };
}

export function editDrafts(store: Store, edit: CommandInput<'editDrafts'>): Promise<void> {
  const drafts = edit.ids.flatMap((id) => store.drafts.rows.get(id) ?? []);
  return store.commit(drafts.map((draft) => store.drafts.put(withEdit(draft, edit))));
}
