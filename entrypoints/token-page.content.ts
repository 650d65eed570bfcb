import { defineContentScript } from 'wxt/utils/define-content-script';
import { showTokenPanel } from '../components/token-page/show.tsx';
import { BUILT_IN_TOKEN_PAGES } from '../utils/model/hosts.ts';

export default defineContentScript({
  // The background registers this same file for any other site address.
  matches: BUILT_IN_TOKEN_PAGES,
  // Or the script would announce itself to every page that it runs on.
  noScriptStartedPostMessage: true,
  main: (context) => showTokenPanel(context.signal),
});
