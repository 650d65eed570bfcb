import { join } from 'node:path';
import { type Sandbox, startSandbox } from './index.ts';

export const DATA_DIR = join(import.meta.dirname, '..', '.sandbox');

/** The sandbox for a person to try: on the ports that the extension knows, and slow enough to watch. */
export async function startLocalSandbox(): Promise<Sandbox> {
  const sandbox = await startSandbox({ dataDir: DATA_DIR, ports: 'fixed' });
  Object.assign(sandbox.tubemogul.settings, { processingMs: 2000, launchMs: 3000 });
  return sandbox;
}
