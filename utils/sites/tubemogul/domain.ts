import { isWithin, VENDOR_DOMAIN } from '../../model/hosts.ts';
import type { Settings } from './setup.ts';

/**
 * A name does not show where one owner's domain ends: example.co.uk has one owner, co.uk and github.io have many. So the
 * domain is the API's host, widened only to the vendor's domain or to the one that the user gave as the site address.
 */
export function isInOwnDomain(hostname: string, { apiAddress, siteAddress }: Settings): boolean {
  const api = new URL(apiAddress).hostname;
  const site = new URL(siteAddress).hostname.replace(/^www\./, '');
  const domains = [api, site, VENDOR_DOMAIN].filter((domain) => domain.includes('.') && isWithin(api, domain));
  return hostname === api || domains.some((domain) => isWithin(hostname, domain));
}
