import * as v from 'valibot';
import { VENDOR_DOMAIN } from './hosts.ts';

export const DEFAULT_SITE_ADDRESS = `https://www.${VENDOR_DOMAIN}`;
export const DEFAULT_API_ADDRESS = `https://api.${VENDOR_DOMAIN}/api/v3/`;

/** Holds no secret: the secret key is in the vault. */
export const PartnerSchema = v.object({
  /** Without a closing slash. */
  siteAddress: v.string(),
  apiAddress: v.string(),
  partnerId: v.string(),
  /** The user has agreed to plain http beyond this computer. */
  allowHttp: v.boolean(),
  /** Origins outside the API's own domain that the user lets videos go to. */
  allowedUploadOrigins: v.array(v.string()),
});
export type Partner = v.InferOutput<typeof PartnerSchema>;

export const InvitationSchema = v.object({
  page: v.picklist(['login', 'signup']),
  css: v.optional(v.string()),
  callbackUrl: v.optional(v.string()),
});
export type Invitation = v.InferOutput<typeof InvitationSchema>;
