import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { uploadToSandbox } from './journey/headless.ts';
import { SAMPLE_VIDEO } from './journey/steps.ts';
import { sha256 } from './journey/walk-through.ts';

const zipIn = (root: string, kind: string): string => join(root, '.output', `reelay-${manifest.version}-${kind}.zip`);
const run = (command: string, args: string[], cwd?: string): unknown =>
  execFileSync(command, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });

const root = join(import.meta.dirname, '..');
const folder = await mkdtemp(join(tmpdir(), 'reelay-packages-'));
try {
  for (const kind of ['chrome', 'firefox', 'sources'])
    run('unzip', ['-q', zipIn(root, kind), '-d', join(folder, kind)]);
  run('web-ext', ['lint', '--no-config-discovery', '--source-dir', join(folder, 'firefox')]);
  await uploadToSandbox('chromium', join(folder, 'chrome'), SAMPLE_VIDEO);
  await uploadToSandbox('firefox', join(folder, 'firefox'), SAMPLE_VIDEO);

  const sources = join(folder, 'sources');
  run('npm', ['run', '--silent', 'zip'], sources);
  for (const kind of ['chrome', 'firefox']) {
    const [ours, rebuilt] = [await sha256(zipIn(root, kind)), await sha256(zipIn(sources, kind))];
    if (ours !== rebuilt) throw new Error(`The sources archive makes another ${kind} package.`);
  }
  console.log('Both packages upload, and the sources archive rebuilds them byte for byte.');
} finally {
  await rm(folder, { recursive: true });
}
