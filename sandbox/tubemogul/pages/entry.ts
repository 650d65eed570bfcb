import { redirect } from '../../http.ts';
import { type Markup, markup } from '../../markup.ts';
import { DEMO_USER } from '../catalogue.ts';
import type { Store } from '../store.ts';
import { hashPassword, hasPassword, type LinkedUser, linkUser } from '../users.ts';
import { tokenFor } from './account.ts';
import { startSession } from './session.ts';
import { addressIn, linkTo, PATHS, type Page, postedForm, show } from './visit.ts';

const ENTRY_PARAMETERS = ['pid', 'css', 'callback_url'];

interface Entry {
  action: string;
  hint(url: URL): Markup;
  /** Gives the user, or the reason for turning them away. */
  admit(store: Store, name: string, password: string): LinkedUser | string;
}

function nextAddress(url: URL, user: LinkedUser): string {
  const tokenPage = url.origin + linkTo(PATHS.token, url);
  const callback = addressIn(url, 'callback_url');
  if (!callback) return tokenPage;
  // Added as text, because `searchParams` would encode the callback's own parameters anew.
  const added = new URLSearchParams({ user_token: tokenFor(url, user), redirect_url: tokenPage });
  callback.search = callback.search ? `${callback.search}&${added}` : String(added);
  return callback.href;
}

function problemWithLink(url: URL): string | undefined {
  if (!url.searchParams.get('pid')) return 'It has no pid. Ask the partner for a link with their partner ID.';
  const bad = ['css', 'callback_url'].find((name) => url.searchParams.has(name) && !addressIn(url, name));
  return bad && `Its ${bad} is not an http or https address. Ask the partner for a new link.`;
}

function entryPage({ action, hint, admit }: Entry): Page {
  return async (visit) => {
    const problem = problemWithLink(visit.url);
    if (problem) return show(visit, 'This link cannot be used', markup`<p>${problem}</p>`, 400);
    const form = await postedForm(visit);
    const name = form?.get('name')?.trim() ?? '';
    const outcome = form && admit(visit.store, name, form.get('password') ?? '');
    if (typeof outcome === 'object') {
      startSession(visit, name);
      return redirect(visit.response, nextAddress(visit.url, outcome));
    }
    const body = markup`${outcome && markup`<p role="alert">${outcome}</p>`}
<form method="post">
<label>User name <input name="name" value="${name}" autocomplete="off" required></label>
<label>Password <input name="password" type="password" autocomplete="off" required></label>
<button>${action}</button>
</form>
<p>${hint(visit.url)}</p>`;
    show(visit, `${action} to link your account`, body);
  };
}

export const logInPage = entryPage({
  action: 'Log in',
  hint: (url) => markup`The user <code>${DEMO_USER.name}</code> exists, with the password
<code>${DEMO_USER.password}</code>. Or <a href="${linkTo(PATHS.signUp, url, ENTRY_PARAMETERS)}">make a new account</a>.`,
  admit(store, name, password) {
    const user = store.users.get(name);
    return user && hasPassword(user, password) ? linkUser(store, name) : 'The user name or the password is wrong.';
  },
});

export const signUpPage = entryPage({
  action: 'Sign up',
  hint: (url) => markup`Make up any name and password. Or
<a href="${linkTo(PATHS.logIn, url, ENTRY_PARAMETERS)}">use an account that exists</a>.`,
  admit(store, name, password) {
    if (!name || !password) return 'Enter a user name and a password.';
    if (store.users.has(name)) return 'That user name is taken. Choose another.';
    return linkUser(store, name, { passwordHash: hashPassword(name, password) });
  },
});
