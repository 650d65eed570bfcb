import { browser } from 'wxt/browser';
import { hostPattern } from '../../model/address.ts';
import { hasBuiltInTokenPage, TOKEN_PAGE_PATH } from '../../model/hosts.ts';

const SCRIPT = { id: 'token-page', js: ['content-scripts/token-page.js'] };

/** The manifest covers tubemogul.com and this computer. Any other site address is added here. */
export async function watchTokenPage(siteAddress: string | undefined): Promise<void> {
  const url = URL.parse(siteAddress ?? '');
  if ((await browser.scripting.getRegisteredContentScripts()).length > 0)
    await browser.scripting.unregisterContentScripts();
  if (!url || hasBuiltInTokenPage(url)) return;
  const matches = [`${hostPattern(url)}${TOKEN_PAGE_PATH}*`];
  // Without host access Firefox refuses; this runs again when access is granted.
  await browser.scripting.registerContentScripts([{ ...SCRIPT, matches }]).catch(() => undefined);
}
