import type { IncomingMessage, ServerResponse } from 'node:http';
import { readBody, send } from '../../http.ts';
import { type Markup, page } from '../../markup.ts';
import type { Service } from '../service.ts';

export const PATHS = {
  logIn: '/auth/login2',
  signUp: '/signup/index2',
  token: '/myaccount/partner/',
  credentials: '/myaccount/sites/',
  videos: '/videos/',
};

export interface Visit extends Service {
  request: IncomingMessage;
  response: ServerResponse;
  url: URL;
  /** The user's name for each session cookie. */
  sessions: Map<string, string>;
}

export type Page = (visit: Visit) => void | Promise<void>;

/** A parameter that holds an http(s) address. */
export function addressIn(url: URL, name: string): URL | undefined {
  const address = URL.parse(url.searchParams.get(name) ?? '');
  return address && /^https?:$/.test(address.protocol) ? address : undefined;
}

/** A link that keeps the named parameters of the current page. */
export function linkTo(path: string, url: URL, kept = ['pid', 'css']): string {
  const query = new URLSearchParams([...url.searchParams].filter(([name]) => kept.includes(name)));
  return query.size > 0 ? `${path}?${query}` : path;
}

export function show(
  { response, url }: Pick<Visit, 'response' | 'url'>,
  title: string,
  body: Markup,
  status = 200,
): void {
  const html = page('TubeMogul', title, body, addressIn(url, 'css')?.href);
  send(response, status, 'text/html', html, { 'cache-control': 'no-store' });
}

export async function postedForm({ request }: Visit): Promise<URLSearchParams | undefined> {
  return request.method === 'POST' ? new URLSearchParams(String(await readBody(request))) : undefined;
}
