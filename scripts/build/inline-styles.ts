import type { Plugin } from 'vite';

const STYLE_LINK = /<link rel="stylesheet"[^>]*href="\/([^"]+)">/g;

/** Puts each page's style sheets into its HTML, since every file that an extension page loads delays its opening. */
export function inlineStyles(): Plugin {
  return {
    name: 'inline-styles',
    enforce: 'post',
    generateBundle(_options, bundle) {
      const inlined = new Set<string>();
      for (const page of Object.values(bundle)) {
        if (page.type !== 'asset' || !page.fileName.endsWith('.html')) continue;
        page.source = String(page.source).replace(STYLE_LINK, (link, name: string) => {
          const sheet = bundle[name];
          if (sheet?.type !== 'asset') return link;
          inlined.add(name);
          return `<style>${sheet.source}</style>`;
        });
      }
      for (const name of inlined) delete bundle[name];
    },
  };
}
