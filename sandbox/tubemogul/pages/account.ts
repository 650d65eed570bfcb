import { createHash } from 'node:crypto';
import { markup } from '../../markup.ts';
import { DESTINATIONS, PARTNER } from '../catalogue.ts';
import { type LinkedUser, linkUser } from '../users.ts';
import { linkTo, PATHS, postedForm, show, type Visit } from './visit.ts';

/** A token belongs to one partner. Another partner's looks the same, but the API does not know it. */
export function tokenFor(url: URL, user: LinkedUser): string {
  const pid = url.searchParams.get('pid');
  if (pid === PARTNER.id) return user.token;
  return createHash('sha256').update(`${pid} ${user.token}`).digest('hex').slice(0, 32);
}

export function tokenPage(visit: Visit, user: LinkedUser): void {
  const { url } = visit;
  const body = markup`<p>You are logged in as <bdi>${user.name}</bdi>. Give the partner's application the value below
so that it can upload for you.</p>
<table>
<tr><th scope="row">Partner ID</th><td><code>${url.searchParams.get('pid') ?? ''}</code></td></tr>
<tr><th scope="row">Your user token</th><td><code>${tokenFor(url, user)}</code></td></tr>
</table>
<p>Next: <a href="${linkTo(PATHS.credentials, url)}">Enter your video site credentials</a></p>
<p><a href="${linkTo(PATHS.logIn, url)}">Log in as someone else</a> · <a href="${PATHS.videos}">Uploaded videos</a></p>`;
  show(visit, 'Partner access', body);
}

export async function credentialsPage(visit: Visit, user: LinkedUser): Promise<void> {
  const form = await postedForm(visit);
  const ticked = form && DESTINATIONS.map(({ id }) => id).filter((id) => form.has('site', String(id)));
  const { credentialsFor } = ticked ? linkUser(visit.store, user.name, { credentialsFor: ticked }) : user;
  const body = markup`<p>TubeMogul asked here for your log-in at each video site. These sites are simulated, so
ticking one is enough to give <bdi>${user.name}</bdi> credentials for it.</p>
${form && markup`<p role="status">Saved. You can now launch videos to the ticked sites.</p>`}
<form method="post">
${DESTINATIONS.map(
  ({ id, name }) =>
    markup`<label><input type="checkbox" name="site" value="${id}" ${credentialsFor.includes(id) && 'checked'}> ${name}</label>`,
)}
<button>Save credentials</button>
</form>
<p><a href="${linkTo(PATHS.token, visit.url)}">Back to partner access</a></p>`;
  show(visit, 'Video site credentials', body);
}
