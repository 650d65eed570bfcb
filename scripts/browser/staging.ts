import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';

/** Relative paths, with forward slashes. */
export function filesOf(dir: string): string[] {
  const files = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((file) => relative(dir, join(file.parentPath, file.name)).replaceAll('\\', '/')).sort();
}

function fingerprint(dir: string): string {
  const hash = createHash('sha256');
  for (const file of filesOf(dir)) hash.update(file).update(readFileSync(join(dir, file)));
  return hash.digest('hex');
}

export interface Staged {
  dir: string;
  /** Whether the profile last ran another build, or none. */
  changed: boolean;
  /** Whether the profile has run no build yet. */
  isFirst: boolean;
}

/**
 * Copies a build into the profile. Chromium derives an extension's id from its folder, so one fixed place lets any
 * build update any other, and a rebuild cannot pull files from under a running browser.
 */
export function stage(extensionDir: string, profileDir: string): Staged {
  if (!existsSync(join(extensionDir, 'manifest.json'))) {
    throw new Error(`There is no extension in ${extensionDir}. Run "npm run build" first.`);
  }
  const dir = join(profileDir, 'staged-extension');
  const isFirst = !existsSync(dir);
  const changed = isFirst || fingerprint(dir) !== fingerprint(extensionDir);
  if (changed) {
    rmSync(dir, { recursive: true, force: true });
    cpSync(extensionDir, dir, { recursive: true });
  }
  return { dir: realpathSync(dir), changed, isFirst };
}
