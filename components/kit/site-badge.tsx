import type { JSX } from 'preact';
import { useSite } from './overview.ts';

export function SiteBadge({ site }: { site: string }): JSX.Element {
  return <span class="badge">{useSite(site)?.name ?? site}</span>;
}
