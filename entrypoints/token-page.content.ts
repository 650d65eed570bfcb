import { defineContentScript } from 'wxt/utils/define-content-script';
import { showTokenPanel } from '../components/token-page/show.tsx';

export default defineContentScript({
  // The background registers this same file for any other site address.
  matches: [
    '*://*.tubemogul.com/myaccount/partner*',
    '*://127.0.0.1/*myaccount/partner*',
    '*://localhost/*myaccount/partner*',
  ],
  // Or the script would announce itself to every page that it runs on.
  noScriptStartedPostMessage: true,
  main: (context) => showTokenPanel(context.signal),
});
