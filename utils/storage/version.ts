import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import type { Database } from './database.ts';

/** Raise it with any change to a stored shape, and migrate here in one `write`. See docs/stored-data.md. */
const FORMAT_VERSION = 1;

/** Runs before anything else reads or writes, so that data from a newer release is left untouched. */
export async function checkVersion(database: Database): Promise<void> {
  const version = await database.get('version');
  if (version === undefined) return database.write([{ key: 'version', value: FORMAT_VERSION }]);
  if (version !== FORMAT_VERSION) throw new Failure('refused', say('data_newer', { version: String(version) }));
}
