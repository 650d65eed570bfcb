import { type Handler, redirect } from '../../http.ts';
import { markup } from '../../markup.ts';
import { sendVideo } from '../../player.ts';
import type { Service } from '../service.ts';
import { credentialsPage, tokenPage } from './account.ts';
import { logInPage, signUpPage } from './entry.ts';
import { forUser } from './session.ts';
import { videosPage, watchPage } from './videos.ts';
import { PATHS, type Page, show } from './visit.ts';

const PAGES = new Map<string, Page>([
  [PATHS.logIn, logInPage],
  [PATHS.signUp, signUpPage],
  [PATHS.token, forUser(tokenPage)],
  [PATHS.credentials, forUser(credentialsPage)],
  [PATHS.videos, videosPage],
]);

export const notFound: Handler = (_request, response, url) =>
  show({ response, url }, 'Not found', markup`<p>There is nothing at <code>${url.pathname}</code>.</p>`, 404);

export function sitePages(service: Service): Handler {
  const { store } = service;
  const sessions = new Map<string, string>();
  return (request, response, url) => {
    const visit = { ...service, request, response, url, sessions };
    const page = PAGES.get(url.pathname);
    if (page) return page(visit);
    if (PAGES.has(`${url.pathname}/`)) return redirect(response, `${url.pathname}/${url.search}`);

    const [, siteId, uploadId] = /^\/(?:videos|simulated\/(\d+))\/(\d+)$/.exec(url.pathname) ?? [];
    const video = store.videos.get(uploadId ?? '');
    if (!video) return notFound(request, response, url);
    return siteId ? watchPage(visit, Number(siteId), video) : sendVideo(request, response, store.pathOf(video.id));
  };
}
