import { browser } from 'wxt/browser';

const WINDOW_PATH = '/popup.html?window';

/** The toolbar's popup, which closes when it loses the focus, rather than the same page in a window or tab. */
export function isToolbarPopup(): boolean {
  return browser.extension.getViews({ type: 'popup' }).includes(window);
}

/** Firefox closes its popup when a drag starts. Chrome keeps it open on Linux; on macOS that is not known. */
export function popupLosesDrops(): boolean {
  return isToolbarPopup() && (import.meta.env.FIREFOX || navigator.platform.startsWith('Mac'));
}

/** A popup closes with the system's file picker, before it gets the files. Only Chrome on Windows is said to keep it. */
export function popupLosesPicks(): boolean {
  return isToolbarPopup() && (import.meta.env.FIREFOX || !navigator.platform.startsWith('Win'));
}

/** Moves from the popup to a small window that stays open. */
export async function openOwnWindow(): Promise<void> {
  const url = browser.runtime.getURL(WINDOW_PATH);
  const [open] = await browser.runtime.getContexts({ documentUrls: [url] });
  // The popup closes as soon as the window takes the focus, so nothing may be left to do after that.
  if (open) await browser.windows.update(open.windowId, { focused: true });
  else await browser.windows.create({ url, type: 'popup', width: 440, height: 720 });
  window.close();
}
