import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { FormField } from '../../model/transfer.ts';
import type { Standing } from '../../model/video.ts';
import type { Launcher, SiteContext } from '../site.ts';
import { attempt, call } from './call.ts';
import { readLaunchObjection, readSiteReports } from './documented-replies.ts';
import { status } from './library.ts';
import { quoted } from './mask.ts';
import { listDestinations } from './profile.ts';
import { failureFor } from './refusals.ts';
import { required } from './reply.ts';
import { describingFields, sentTitle } from './spelling.ts';
import { recallStandingOf } from './statuses.ts';

/** No credentials for the site, or it is not enabled, or the video was launched to it already. */
const BAD_SITE = '40';
const MONTH_USED_UP = '80';

async function standingAt(context: SiteContext, remoteId: string, siteId: string): Promise<Standing | undefined> {
  return (await status(context, remoteId)).launches.findLast(({ id }) => id === siteId)?.standing;
}

/** A launch that failed or was recalled put nothing on the site, so ordering again cannot double it. */
const isStanding = (standing?: Standing): boolean => !!standing && !['failed', 'removed'].includes(standing.phase);

async function explainBadSite(context: SiteContext, siteId: string, wasLaunched: boolean): Promise<MessageKey> {
  const destinations = await listDestinations(context);
  const destination = destinations?.find(({ id }) => id === siteId);
  if (destinations && !destination) return 'tubemogul_error_site_disabled';
  if (destination?.ready === false) return 'tubemogul_error_site_credentials';
  return destination && wasLaunched ? 'tubemogul_error_site_launched' : 'tubemogul_error_site';
}

export const launcher: Launcher = {
  async launch(context, { remoteId, details, destinationId, perhapsOrdered }) {
    if (perhapsOrdered && isStanding(await standingAt(context, remoteId, destinationId))) return;
    const { response, refusal, mask } = await attempt(context, 'launch_video', [
      ['upload_id', remoteId],
      ['title', sentTitle(details)],
      ...describingFields(details, '\n'),
      ['site_id', destinationId],
    ]);
    if (!refusal) {
      const objection = readLaunchObjection(response);
      if (objection) throw failureFor('launch_video', { code: '', message: quoted(objection, mask) }, context.now());
      return;
    }
    // Either can answer the browser's own silent repeat of an order that was taken.
    if (refusal.code === BAD_SITE || refusal.code === MONTH_USED_UP) {
      const standing = await standingAt(context, remoteId, destinationId);
      if (isStanding(standing)) return;
      if (refusal.code === BAD_SITE) {
        throw new Failure('refused', say(await explainBadSite(context, destinationId, standing !== undefined)));
      }
    }
    throw failureFor('launch_video', refusal, context.now());
  },

  async recall(context, remoteId, destinationId) {
    const site: FormField[] = destinationId === undefined ? [] : [['site_id', destinationId]];
    const { response, mask } = await call(context, 'recall_video', [['upload_id', remoteId], ...site]);
    const reports = readSiteReports(response);
    // Silence about the one site that was asked for must not pass for a recall.
    if (destinationId !== undefined) required(reports[0], 'recall_video');
    return reports.map((report) => ({ id: report.id, standing: recallStandingOf(report, mask) }));
  },
};
