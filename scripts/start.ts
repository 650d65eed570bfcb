import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startSandbox } from '../sandbox/index.ts';
import { startLocalSandbox } from '../sandbox/local.ts';
import type { BrowserName } from './browser/find.ts';
import { launch } from './browser/launch.ts';
import { buildFor, SAMPLE_VIDEO } from './journey/steps.ts';
import { sha256, walkThrough } from './journey/walk-through.ts';

async function runHeadless(browser: BrowserName, file: string): Promise<void> {
  if (!existsSync(file)) throw new Error(`There is no file at ${file}. Give the path of a video.`);
  await using cleanUp = new AsyncDisposableStack();
  const folder = cleanUp.adopt(await mkdtemp(join(tmpdir(), 'reelay-')), (path) => rm(path, { recursive: true }));
  const sandbox = cleanUp.adopt(await startSandbox({ dataDir: join(folder, 'sandbox') }), (each) => each.close());
  const options = { browser, extensionDir: buildFor(browser), profileDir: join(folder, 'profile') };
  const session = cleanUp.adopt(await launch(options), (each) => each.close());
  const stored = await walkThrough(session, sandbox, file);
  for (const { site, id, hash } of stored) console.log(`${site} ${id} sha256 ${hash}`);
  const expected = await sha256(file);
  if (stored.some(({ hash }) => hash !== expected)) throw new Error(`The file's own hash is ${expected}.`);
}

async function runVisible(browser: BrowserName): Promise<void> {
  await using cleanUp = new AsyncDisposableStack();
  const sandbox = cleanUp.adopt(await startLocalSandbox(), (each) => each.close());
  const profileDir = join(import.meta.dirname, '..', '.sandbox', `${browser}-profile`);
  const options = { browser, extensionDir: buildFor(browser), profileDir, headless: false, allowInternet: true };
  const session = cleanUp.adopt(await launch(options), (each) => each.close());
  await session.open('options.html');
  console.log(
    `The sandbox is at ${sandbox.tubemogul.origin}. Press "Use the local sandbox"; close the browser to stop.`,
  );
  await new Promise((closed) => session.browser.once('disconnected', closed));
}

try {
  const { values, positionals } = parseArgs({
    options: { headless: { type: 'boolean' }, browser: { type: 'string', default: 'chromium' } },
    allowPositionals: true,
  });
  const { browser, headless } = values;
  if (browser !== 'chromium' && browser !== 'firefox') throw new Error('--browser takes chromium or firefox.');
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  // npm runs scripts from the project's root, but a path is meant from where it was typed.
  const file = resolve(process.env.INIT_CWD ?? '', positionals[0] ?? SAMPLE_VIDEO);
  await (headless || !hasDisplay ? runHeadless(browser, file) : runVisible(browser));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
