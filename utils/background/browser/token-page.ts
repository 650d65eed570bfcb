import { browser } from 'wxt/browser';
import { hostPattern } from '../../model/address.ts';

const SCRIPT = { id: 'token-page', js: ['content-scripts/token-page.js'] };

/** The manifest covers tubemogul.com and this computer. Any other site address is added here. */
export async function watchTokenPage(siteAddress: string | undefined): Promise<void> {
  const url = URL.parse(siteAddress ?? '');
  const isCovered =
    !url ||
    /^(127\.0\.0\.1|localhost)$/.test(url.hostname) ||
    /\.tubemogul\.com$/.test(`.${url.host}${url.pathname.slice(1)}`);
  if ((await browser.scripting.getRegisteredContentScripts()).length > 0)
    await browser.scripting.unregisterContentScripts();
  if (isCovered) return;
  const matches = [`${hostPattern(url)}myaccount/partner*`];
  // Without host access Firefox refuses; this runs again when access is granted.
  await browser.scripting.registerContentScripts([{ ...SCRIPT, matches }]).catch(() => undefined);
}
