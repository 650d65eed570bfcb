import { browser } from 'wxt/browser';
import type { SignIn } from '../../accounts/link.ts';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';

export function createSignIn(): SignIn {
  const own = browser.identity.getRedirectURL();
  return {
    // Google takes only a domain that can be verified, or loopback, so Firefox offers this form of its address.
    redirectAddress: import.meta.env.FIREFOX
      ? `http://127.0.0.1/mozoauth2/${new URL(own).hostname.split('.')[0]}`
      : own,
    callbackAddress: own,
    async authorize(url) {
      const endedOn = await browser.identity.launchWebAuthFlow({ url, interactive: true }).catch(() => undefined);
      if (!endedOn) throw new Failure('refused', say('sign_in_not_finished', { host: new URL(url).host }));
      return endedOn;
    },
  };
}
