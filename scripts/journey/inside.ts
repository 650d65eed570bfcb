import type { Page } from 'puppeteer-core';
import type { Answer } from '../../utils/messages/answer.ts';
import type { CommandInput, CommandName } from '../../utils/messages/commands.ts';
import type { CommandResult, DraftRow } from '../../utils/messages/results.ts';
import { waitFor } from '../browser/wait.ts';

/** Sends a command from an extension page as a view does, for set-up that is not the point. Throws any problem. */
export async function ask<Name extends CommandName>(
  page: Page,
  name: Name,
  input?: CommandInput<Name>,
): Promise<CommandResult<Name>> {
  const message = JSON.stringify({ to: 'background', name, input });
  const sending = `(globalThis.browser ?? chrome).runtime.sendMessage(${message})`;
  const answer = (await page.evaluate(sending)) as Answer<CommandResult<Name>>;
  if ('problem' in answer) throw new Error(JSON.stringify(answer.problem));
  return answer.value;
}

/** Waits until there are that many drafts, each with its safety copy. */
export function safetyCopies(page: Page, count: number): Promise<DraftRow[]> {
  const look = async (): Promise<DraftRow[] | false> => {
    const { drafts } = await ask(page, 'drafts');
    return drafts.length === count && drafts.every(({ custody }) => custody === 'copied') && drafts;
  };
  return waitFor('the safety copies', look, 120_000);
}

const STORES = { reelay: 'records', 'reelay-files': 'files' };

/** Runs `task` in an extension page, in one transaction on a database, and gives the result of the request it returns. */
export async function inDatabase<Result>(
  page: Page,
  name: keyof typeof STORES,
  task: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const running = `new Promise((resolve, reject) => {
    const opening = indexedDB.open('${name}');
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('${STORES[name]}', 'readwrite');
      const request = (${task})(transaction.objectStore('${STORES[name]}'));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  })`;
  return (await page.evaluate(running)) as Result;
}
