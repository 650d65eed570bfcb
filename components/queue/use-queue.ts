import { useEffect, useState } from 'preact/hooks';
import { ask } from '../../utils/messages/client.ts';
import { subscribe } from '../../utils/messages/news.ts';
import type { QueueState } from '../../utils/messages/results.ts';
import type { Problem } from '../../utils/model/failure.ts';
import type { Progress } from '../../utils/model/transfer.ts';
import { useLive } from '../kit/use-live.ts';

export const FIRST_ROWS = 10;
const MORE_ROWS = 50;

export interface Queue {
  state?: QueueState;
  problem?: Problem;
  reload(): Promise<void>;
  showMore(): void;
}

export function useQueue(): Queue {
  const [limit, setLimit] = useState(FIRST_ROWS);
  const { value, problem, reload } = useLive(['queue', 'accounts'], () => ask('queue', { limit }), [limit]);
  return { state: value, problem, reload, showMore: () => setLimit(limit + MORE_ROWS) };
}

/** Comes straight from the transfer context, so it needs no worker. */
export function useProgress(): Progress[] {
  const [sends, setSends] = useState<Progress[]>([]);
  useEffect(() => {
    const controller = new AbortController();
    subscribe((news) => news.kind === 'progress' && setSends(news.sends), controller.signal);
    return () => controller.abort();
  }, []);
  return sends;
}
