import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

type Catalogue = Record<string, { message: string }>;

/** Merges every `strings.<locale>.json` that lies beside the code into one browser message catalogue per locale. */
export function readCatalogues(root: string): Map<string, Catalogue> {
  const catalogues = new Map<string, Catalogue>();
  const seen = new Map<string, string>();
  for (const path of globSync('{components,entrypoints,utils}/**/strings.*.json', { cwd: root }).sort()) {
    const locale = path.split('.').at(-2) ?? '';
    const catalogue = catalogues.get(locale) ?? {};
    catalogues.set(locale, catalogue);
    const strings: Record<string, string> = JSON.parse(readFileSync(join(root, path), 'utf8'));
    for (const [key, text] of Object.entries(strings)) {
      if (!/^\w+$/.test(key)) throw new Error(`${path}: the key "${key}" may hold only letters, digits and "_".`);
      // Browsers compare keys without regard to case.
      const slot = `${locale}/${key.toLowerCase()}`;
      if (seen.has(slot)) throw new Error(`${path}: the key "${key}" is also in ${seen.get(slot)}. Rename one.`);
      seen.set(slot, path);
      catalogue[key] = { message: text.replaceAll('$', '$$$$') };
    }
  }
  return catalogues;
}

/** Declares the global `MessageKey`, so that the type checker catches a string that is missing. */
export function declareKeys(catalogue: Catalogue): string {
  const keys = new Set(Object.keys(catalogue).map((key) => key.replace(/_(one|other)$/, '')));
  return `type MessageKey =\n${[...keys].map((key) => `  | '${key}'`).join('\n')};\n`;
}
