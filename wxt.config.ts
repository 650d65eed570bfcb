import preact from '@preact/preset-vite';
import { defineConfig } from 'wxt';
import { declareKeys, readCatalogues } from './scripts/build/catalogue.ts';
import { manifestFor } from './scripts/build/manifest.ts';

export default defineConfig({
  imports: false,
  modules: ['@wxt-dev/webextension-polyfill'],
  manifest: ({ browser }) => manifestFor(browser),
  vite: () => ({ plugins: [preact()] }),
  zip: { excludeSources: ['tests/**', 'docs/images/**'] },
  hooks: {
    'prepare:types': (wxt, entries) => {
      const text = declareKeys(readCatalogues(wxt.config.root).get('en') ?? {});
      entries.push({ path: 'types/message-keys.d.ts', text, tsReference: true });
    },
    'build:publicAssets': (wxt, assets) => {
      for (const [locale, catalogue] of readCatalogues(wxt.config.root)) {
        assets.push({ relativeDest: `_locales/${locale}/messages.json`, contents: JSON.stringify(catalogue) });
      }
    },
  },
});
