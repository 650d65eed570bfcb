import { unwrap } from './answer.ts';
import type { CommandInput, CommandName } from './commands.ts';
import { deliver } from './envelope.ts';
import type { CommandResult } from './results.ts';

/** Asks the background, and throws a `Failure` if that is the answer. */
export async function ask<Name extends CommandName>(
  name: Name,
  ...[input]: undefined extends CommandInput<Name> ? [CommandInput<Name>?] : [CommandInput<Name>]
): Promise<CommandResult<Name>> {
  return unwrap(await deliver<CommandResult<Name>>('background', name, input));
}
