import type { Credentials } from './setup.ts';

export type Mask = (text: string) => string;

/** At most the last four characters, and never more than a third of the token. */
export function maskToken(token: string): string {
  return `…${token.slice(token.length - Math.min(4, Math.floor(token.length / 3)))}`;
}

/** Matches the text as it is, and as a reply may echo it: in another case, URL-encoded or with entities. */
function echoesOf(text: string): RegExp {
  const parts = [...text].map((character) =>
    /[a-z\d]/i.test(character)
      ? character
      : `(?:&#?\\w{1,8};|(?:%[\\da-f]{2}){1,4}|\\+|\\u{${character.codePointAt(0)?.toString(16)}})`,
  );
  return new RegExp(parts.join(''), 'giu');
}

export function maskFor({ secretKey, userToken }: Credentials, uploadToken = ''): Mask {
  // Anything shorter would match all over the text.
  const tokens = [userToken, uploadToken].filter((token) => token.length >= 4);
  return (text) =>
    tokens.reduce(
      (masked, token) => masked.replace(echoesOf(token), () => maskToken(token)),
      text.replace(echoesOf(secretKey), '[secret]'),
    );
}

const NAMED_TOKEN = /(<\w*token\b[^<>]{0,200}>\s*(?:<!\[CDATA\[)?|token=["']?)([^\s<>&"'\]…]+)/gi;
const LOGGED_CHARACTERS = 2000;

/** The start of a reply, with whatever it calls a token masked as well. Masked first, so that no cut splits a token. */
export function loggedReply(body: string, mask: Mask): string {
  return mask(body)
    .replace(NAMED_TOKEN, (_, before: string, token: string) => before + maskToken(token))
    .slice(0, LOGGED_CHARACTERS)
    .toWellFormed();
}

/** A server's own words, fit to be stored and shown. */
export function quoted(words: string, mask: Mask): string {
  return loggedReply(words, mask).replace(/\s+/g, ' ').slice(0, 300).toWellFormed();
}
