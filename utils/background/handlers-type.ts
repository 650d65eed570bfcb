import type { CommandInput, CommandName } from '../messages/commands.ts';
import type { CommandResult } from '../messages/results.ts';
import type { Core } from './core.ts';

export type Handlers = {
  [Name in CommandName]: (core: Core, input: CommandInput<Name>) => CommandResult<Name> | Promise<CommandResult<Name>>;
};
