import type { Settings } from './settings.ts';
import type { Store } from './store.ts';

/** What the pages and the API share. */
export interface Service {
  store: Store;
  settings: Settings;
  origins: { site: string; upload: string };
  /** The user's name for each which_host token that is still unused. */
  uploadTokens: Map<string, string>;
  /** Counts by method, then by code. */
  refusals: Record<string, Record<number, number>>;
}
