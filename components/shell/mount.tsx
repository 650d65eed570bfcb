import { type ComponentChildren, type ComponentType, type JSX, render } from 'preact';
import { t } from '../../utils/i18n/translate.ts';
import { ask, askEarly } from '../../utils/messages/client.ts';
import { OverviewContext } from '../kit/overview.ts';
import { LoadTrouble } from '../kit/trouble.tsx';
import { useLive } from '../kit/use-live.ts';
import '../kit/base.css';
import '../kit/controls.css';
import './shell.css';

const ACTIVITY_MS = 10_000;
/** Chrome stops a worker after 30 idle seconds, and the next keystroke would wait for it to read its records again. */
const KEEP_WARM_MS = 20_000;

function Shell({ children }: { children: ComponentChildren }): JSX.Element | null {
  const { value, problem, reload } = useLive(['overview'], () => ask('overview'));
  if (value) return <OverviewContext.Provider value={value}>{children}</OverviewContext.Provider>;
  return problem ? (
    <main class="stack unopened">
      <h1>Reelay</h1>
      <LoadTrouble problem={problem} reload={reload} />
    </main>
  ) : null;
}

function reportActivity(): void {
  let lastAt = 0;
  const note = (): void => {
    if (Date.now() - lastAt < ACTIVITY_MS) return;
    lastAt = Date.now();
    ask('noteActivity').catch(() => undefined);
  };
  for (const type of ['pointerdown', 'keydown', 'drop']) addEventListener(type, note, { capture: true });
}

/** Shows a view, or the reason why it cannot. What `preload` asks for is there in the view's first frame. */
export async function mount(View: ComponentType, preload: () => Promise<unknown>): Promise<void> {
  const asking = Promise.all([askEarly('overview'), preload()]);
  document.documentElement.lang = t('catalogue_language');
  await asking;
  render(
    <Shell>
      <View />
    </Shell>,
    document.body,
  );
  reportActivity();
  setInterval(() => document.hidden || ask('overview').catch(() => undefined), KEEP_WARM_MS);
}
