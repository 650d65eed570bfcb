import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';

interface Props {
  look?: 'primary' | 'danger' | 'plain' | 'compact' | 'plain compact';
  submits?: boolean;
  /** Unlike `disabled`, this leaves the keyboard's focus where it is. */
  busy?: boolean;
  /** A fuller name for screen readers, where the text alone is the same in every row. */
  label?: string;
  icon?: LucideIcon;
  onClick?(): unknown;
  children: ComponentChildren;
}

export function Button({ look, submits, busy, label, icon: Icon, onClick, children }: Props): JSX.Element {
  return (
    <button
      type={submits ? 'submit' : 'button'}
      class={`button ${look ?? ''}`}
      aria-disabled={busy || undefined}
      aria-label={label}
      onClick={busy ? undefined : onClick}
    >
      {Icon && <Icon size={16} />}
      {children}
    </button>
  );
}

export function IconButton({
  icon: Icon,
  label,
  onClick,
}: Required<Pick<Props, 'icon' | 'label' | 'onClick'>>): JSX.Element {
  return (
    <button type="button" class="button icon" aria-label={label} title={label} onClick={onClick}>
      <Icon size={16} />
    </button>
  );
}
