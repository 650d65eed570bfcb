import { readLines } from './lines.ts';
import { findCredentialsUrl, findName } from './surroundings.ts';
import { findTokens } from './tokens.ts';

export interface Capture {
  /** More than one: the user must choose. */
  tokens: string[];
  /** The page's address names a partner other than ours, so its token is of no use to us. */
  isForOtherPartner: boolean;
  name?: string;
  credentialsUrl?: string;
}

/** Reads the token page by what it says, since its HTML is unknown. `ignored` is our own panel. */
export function capture(document: Document, partnerId: string, ignored?: Element): Capture {
  const { origin, searchParams } = new URL(document.URL);
  const pagePartners = searchParams.getAll('pid').filter(Boolean);
  const reading = readLines(document, ignored);
  const tokens = findTokens(reading, [partnerId, ...pagePartners]);
  return {
    tokens,
    isForOtherPartner: pagePartners.some((id) => id.trim().toLowerCase() !== partnerId.toLowerCase()),
    name: findName(reading.lines, tokens),
    credentialsUrl: findCredentialsUrl(reading.elements, origin),
  };
}
