export const VENDOR_DOMAIN = 'tubemogul.com';
const LOCAL_HOSTS = ['127.0.0.1', 'localhost'];

/** Any other host is asked for when the user adds it. */
export const REQUIRED_HOSTS = [`*.${VENDOR_DOMAIN}`, ...LOCAL_HOSTS].map((host) => `*://${host}/*`);

/** Under a site address, which may have a path of its own. */
export const TOKEN_PAGE_PATH = 'myaccount/partner';

/** Where the manifest runs the content script. */
export const BUILT_IN_TOKEN_PAGES = [
  `*://*.${VENDOR_DOMAIN}/${TOKEN_PAGE_PATH}*`,
  ...LOCAL_HOSTS.map((host) => `*://${host}/*${TOKEN_PAGE_PATH}*`),
];

export function isWithin(hostname: string, domain: string): boolean {
  return hostname === domain || hostname.endsWith(`.${domain}`);
}

export const isVendorHost = (hostname: string): boolean => isWithin(hostname, VENDOR_DOMAIN);

/** Whether `BUILT_IN_TOKEN_PAGES` covers the token page of that site address. */
export function hasBuiltInTokenPage({ hostname, pathname }: URL): boolean {
  return LOCAL_HOSTS.includes(hostname) || (isVendorHost(hostname) && pathname === '/');
}
