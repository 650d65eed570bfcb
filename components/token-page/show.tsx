import { render } from 'preact';
import { type Capture, capture } from '../../utils/capture/index.ts';
import { watch } from '../../utils/capture/watch.ts';
import { ask } from '../../utils/messages/client.ts';
import styles from './panel.css?inline';
import { Panel } from './panel.tsx';

/** A constructed sheet is exempt from the page's content security policy, but Firefox may keep a content script from adopting one. */
function addStyles(root: ShadowRoot): void {
  try {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    root.adoptedStyleSheets = [sheet];
  } catch {
    root.append(Object.assign(document.createElement('style'), { textContent: styles }));
  }
}

/** Shows nothing unless the background agrees that this is the token page. */
export async function showTokenPanel(signal: AbortSignal): Promise<void> {
  const page = await ask('describeTokenPage').catch(() => undefined);
  if (!page || signal.aborted) return;

  const host = document.createElement('reelay-panel');
  const root = host.attachShadow({ mode: 'open' });
  addStyles(root);
  const container = root.appendChild(document.createElement('div'));
  const dismissal = new AbortController();
  const closed = AbortSignal.any([signal, dismissal.signal]);
  closed.addEventListener('abort', () => {
    render(null, container);
    host.remove();
  });

  const show = (found?: Capture): void => render(<Panel found={found} onClose={() => dismissal.abort()} />, container);
  // Beside the body, which a page that renders late may replace.
  document.documentElement.append(host);
  const { partnerId } = page;
  if (partnerId) watch(document, () => capture(document, partnerId, host), show, closed);
  else show();
}
