import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Overview } from '../../utils/messages/results.ts';
import type { SiteInfo } from '../../utils/model/site-info.ts';

export const OverviewContext = createContext<Overview | undefined>(undefined);

export function useOverview(): Overview {
  const overview = useContext(OverviewContext);
  if (!overview) throw new Error('A view must be inside the shell.');
  return overview;
}

export function useSite(id: string): SiteInfo | undefined {
  return useOverview().sites.find((site) => site.id === id);
}
