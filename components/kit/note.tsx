import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';

const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };
const ROLES = { info: undefined, good: 'status', warn: 'status', bad: 'alert' } as const;

export function Note({ tone, children }: { tone: keyof typeof ICONS; children: ComponentChildren }): JSX.Element {
  const Icon = ICONS[tone];
  return (
    <div class={`note ${tone}`} role={ROLES[tone]}>
      <Icon size={16} />
      <div class="stack grow">{children}</div>
    </div>
  );
}
