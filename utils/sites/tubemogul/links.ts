import { isToken } from '../../model/account.ts';
import { webLink } from '../../model/address.ts';
import { Failure } from '../../model/failure.ts';
import { TOKEN_PAGE_PATH } from '../../model/hosts.ts';
import { say } from '../../model/message.ts';
import type { Invitation, Partner } from '../../model/partner.ts';
import type { FormField } from '../../model/transfer.ts';
import { encodeQuery } from './signature.ts';

type PartnerSite = Pick<Partner, 'siteAddress' | 'partnerId'>;

const PATHS = { login: '/auth/login2', signup: '/signup/index2' };

function pageUrl({ siteAddress, partnerId }: PartnerSite, path: string, fields: FormField[] = []): string {
  return `${siteAddress.replace(/\/+$/, '')}${path}?${encodeQuery([['pid', partnerId], ...fields])}`;
}

function linkField(name: string, typed: string | undefined, ifInvalid: MessageKey): FormField[] {
  if (!typed?.trim()) return [];
  const link = webLink(typed);
  if (!link) throw new Failure('refused', say(ifInvalid));
  return [[name, link]];
}

export function tokenPageUrl(partner: PartnerSite): string {
  return pageUrl(partner, `/${TOKEN_PAGE_PATH}/`);
}

export function invitationLink(partner: PartnerSite, { page, css, callbackUrl }: Invitation): string {
  return pageUrl(partner, PATHS[page], [
    ...linkField('css', css, 'tubemogul_css_invalid'),
    ...linkField('callback_url', callbackUrl, 'tubemogul_callback_invalid'),
  ]);
}

/** Reads the address that a log-in ended on. The caller checks that it is a callback which it asked for. */
export function readCallback(partner: PartnerSite, endedOn: string): { token: string; redirectUrl?: string } {
  // The site's parameters come after any that the callback address had of its own.
  const last = (name: string): string => URL.parse(endedOn)?.searchParams.getAll(name).at(-1)?.trim() ?? '';
  const token = last('user_token');
  if (!isToken(token)) throw new Failure('refused', say('tubemogul_callback_no_token'));
  const named = last('redirect_url');
  const next = named ? URL.parse(named, partner.siteAddress) : null;
  const isOwn = next?.origin === new URL(partner.siteAddress).origin && !next.username && !next.password;
  const redirectUrl = isOwn ? webLink(next.href) : undefined;
  return redirectUrl ? { token, redirectUrl } : { token };
}
