import type { ComponentChildren, JSX } from 'preact';
import { webLink } from '../../utils/model/address.ts';

interface Props {
  class?: string;
  label?: string;
  children: ComponentChildren;
}

/** To a part of the dashboard: in place if this is the dashboard, else in a new tab. */
export function DashboardLink({ to, label, ...rest }: Props & { to: string }): JSX.Element {
  const isHere = location.pathname === '/options.html';
  return (
    <a
      href={`${isHere ? '' : '/options.html'}#${to}`}
      target={isHere ? undefined : '_blank'}
      aria-label={label}
      title={label}
      {...rest}
    />
  );
}

/** Shows nothing unless the address is http(s). */
export function WebLink({ to, label, ...rest }: Props & { to?: string }): JSX.Element | null {
  const href = webLink(to);
  return href ? <a href={href} target="_blank" rel="noreferrer" aria-label={label} {...rest} /> : null;
}
