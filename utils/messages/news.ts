import type { Progress } from '../model/transfer.ts';

/** What a view may be showing. `overview` covers the partner, the vault and the number of accounts. */
export type Topic = 'overview' | 'accounts' | 'drafts' | 'queue' | 'videos';

/** News only says what to ask for again, and how far each send is. Unlike a port, it keeps no worker awake. */
export type News = { kind: 'changed'; topics: Topic[] } | { kind: 'progress'; sends: Progress[] };

const CHANNEL = 'reelay-news';
let outlet: BroadcastChannel | undefined;

export function publish(news: News): void {
  outlet ??= new BroadcastChannel(CHANNEL);
  outlet.postMessage(news);
}

export function subscribe(listener: (news: News) => void, signal?: AbortSignal): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<News>) => listener(data);
  signal?.addEventListener('abort', () => channel.close());
}
