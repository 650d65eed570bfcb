import { browser } from 'wxt/browser';
import { Failure, type Problem } from '../model/failure.ts';
import { say } from '../model/message.ts';
import type { CommandInput, CommandName } from './commands.ts';
import type { CommandResult } from './results.ts';

export type Answer<Value> = { value: Value } | { problem: Problem };

/** Sends one message to another context of the extension, and throws a `Failure` if that is the answer. */
export async function request<Value>(to: 'background' | 'transfer', name: string, input: unknown): Promise<Value> {
  const answer = (await browser.runtime.sendMessage({ to, name, input }).catch(() => undefined)) as
    | Answer<Value>
    | undefined;
  if (!answer) throw new Failure('temporary', say('error_no_answer'));
  if ('problem' in answer) throw new Failure(answer.problem.kind, answer.problem.reason, answer.problem);
  return answer.value;
}

export function ask<Name extends CommandName>(
  name: Name,
  ...[input]: undefined extends CommandInput<Name> ? [] : [CommandInput<Name>]
): Promise<CommandResult<Name>> {
  return request('background', name, input);
}
