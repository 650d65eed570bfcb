import { randomUUID } from 'node:crypto';
import { redirect } from '../../http.ts';
import { PARTNER } from '../catalogue.ts';
import type { LinkedUser } from '../users.ts';
import { linkTo, PATHS, type Page, type Visit } from './visit.ts';

export function startSession({ sessions, response }: Visit, name: string): void {
  const id = randomUUID();
  sessions.set(id, name);
  response.setHeader('set-cookie', `tubemogul_session=${id}; Path=/; HttpOnly; SameSite=Lax`);
}

/** Sends anyone to the log-in page who has no session, or whose token was revoked. */
export function forUser(page: (visit: Visit, user: LinkedUser) => void | Promise<void>): Page {
  return (visit) => {
    const { request, response, url, sessions, store } = visit;
    if (!url.searchParams.get('pid')) url.searchParams.set('pid', PARTNER.id);
    const id = /\btubemogul_session=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1];
    const user = store.users.get(sessions.get(id ?? '') ?? '');
    return user?.token ? page(visit, { ...user, token: user.token }) : redirect(response, linkTo(PATHS.logIn, url));
  };
}
