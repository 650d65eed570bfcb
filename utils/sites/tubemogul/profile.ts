import { Failure } from '../../model/failure.ts';
import type { Profile } from '../../model/profile.ts';
import type { SiteContext } from '../site.ts';
import { readCategories, readDestinations } from './assumed-replies.ts';
import { call } from './call.ts';
import { LIMITS } from './limits.ts';
import { tokenPageUrl } from './links.ts';
import { required, Unreadable } from './reply.ts';
import { settingsOf } from './setup.ts';

export const baseProfile: Profile = { limits: LIMITS, categories: [], visibilities: [], choices: [], destinations: [] };

/** Undefined if the server has no such list. A passing fault is thrown, so that it is not remembered as "no sites". */
export async function listDestinations(context: SiteContext): Promise<Profile['destinations'] | undefined> {
  try {
    return readDestinations((await call(context, 'list_available_sites')).response);
  } catch (error) {
    if (error instanceof Unreadable || (error instanceof Failure && error.problem.kind === 'refused')) return undefined;
    throw error;
  }
}

export async function describe(context: SiteContext): Promise<Profile> {
  const [{ response }, destinations = []] = await Promise.all([
    call(context, 'list_categories'),
    listDestinations(context),
  ]);
  return {
    ...baseProfile,
    categories: required(readCategories(response), 'list_categories'),
    destinations,
    credentialsUrl: tokenPageUrl(settingsOf(context)),
  };
}
