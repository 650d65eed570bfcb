import type { Line } from './lines.ts';

const GREETING =
  /\b(?:(?:logged|signed) in as:?|(?:welcome(?: back)?|hello|hi),) (.+?)(?:[.!,]? [|·(–—]|[.!](?: |$)|$)/i;
const NAME_LABEL = /^(?:your )?(?:name|user ?name|user|account(?: name)?)(?:: ?(.*)|$)/i;
const MAX_NAME_LENGTH = 80;

/** The line without links such as "Log out" that follow the name. */
const withoutLogOut = (text: string): string => text.replace(/\W*\b(log|sign) ?(out|off)\b.*$/i, '');

/** The user's name, if the page greets them or lists it. */
export function findName(lines: Line[], tokens: string[]): string | undefined {
  const greeted = lines.map(({ text }) => GREETING.exec(withoutLogOut(text))?.[1]);
  const listed = lines.map(({ text, parts }, index) => {
    const match = NAME_LABEL.exec(text);
    const isLabel = text.includes(':') || parts[0]?.element.closest('dt, label, th:only-of-type');
    return match && isLabel ? match[1] || lines[index + 1]?.text : undefined;
  });
  return [...greeted, ...listed].find(
    (name) => name && name.length <= MAX_NAME_LENGTH && !/token/i.test(name) && !tokens.some((t) => name.includes(t)),
  );
}

/** Best first. */
const CREDENTIALS_LINK = [/credential/i, /(video|sharing)\W*sites?|sites?\W*(accounts?|log\W?ins?|passwords?)/i];

/** The link to where the user enters their video-site logins. Only one on the page's own origin counts. */
export function findCredentialsUrl(elements: Element[], origin: string): string | undefined {
  const links = elements.flatMap((element) => {
    const href = element.localName === 'a' ? element.getAttribute('href') : null;
    const url = href && !href.startsWith('#') ? URL.parse(href, element.baseURI) : null;
    if (url?.origin !== origin || !url.protocol.startsWith('http') || url.username) return [];
    const words = [element.textContent, element.getAttribute('aria-label'), url.pathname].join(' ');
    return /log\W?out|sign\W?out|revoke|delete/i.test(words) ? [] : [{ words, href: url.href }];
  });
  return CREDENTIALS_LINK.map((wording) => links.find(({ words }) => wording.test(words))).find(Boolean)?.href;
}
