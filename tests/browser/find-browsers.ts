import { findBrowser } from '../../scripts/browser/find.ts';

/** Once, before any test, so that two tests never install a missing browser at the same time. */
export default function setup() {
  findBrowser('chromium');
  findBrowser('firefox');
}
