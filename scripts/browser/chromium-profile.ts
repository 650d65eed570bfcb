import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const INSTALLED_VIA_CDP = 1 << 15;

/**
 * Chromium forgets at start-up an extension that a debugger installed. This turns it into an ordinary unpacked one, so
 * that a restart is a real one, and gives its id. Gives nothing if the profile has no such record: before the first
 * install, after a kill within ten seconds of it, or on macOS and Windows, where the record is signed.
 */
export function keepInstalled(profileDir: string, extensionDir: string): string | undefined {
  const path = join(profileDir, 'Default', 'Preferences');
  if (!existsSync(path)) return undefined;
  const preferences = JSON.parse(readFileSync(path, 'utf8'));
  const records: Record<string, { path?: string; creation_flags: number }> = preferences.extensions?.settings ?? {};
  const [id, record] = Object.entries(records).find(([, { path }]) => path === extensionDir) ?? [];
  if (!record) return undefined;
  record.creation_flags &= ~INSTALLED_VIA_CDP;
  preferences.extensions.ui = { ...preferences.extensions.ui, developer_mode: true };
  writeFileSync(path, JSON.stringify(preferences));
  return id;
}
