import { browser } from 'wxt/browser';

/** Call it before any await in a click, or the browser refuses to ask. Access that is there already asks nothing. */
export function requestAccess(origins: string[]): Promise<boolean> {
  return browser.permissions.request({ origins }).catch(() => false);
}
