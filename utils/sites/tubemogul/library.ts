import type { Figures } from '../../model/video.ts';
import type { ListedVideo, SiteContext, Status } from '../site.ts';
import { readUploads, readVideoStatus } from './assumed-replies.ts';
import { attempt, call } from './call.ts';
import { readFigures } from './documented-replies.ts';
import { failureFor } from './refusals.ts';
import { required } from './reply.ts';
import { standingOf } from './statuses.ts';

const NO_STATISTICS_YET = '30';

export async function status(context: SiteContext, remoteId: string): Promise<Status> {
  const { response, mask } = await call(context, 'get_video_status', [['upload_id', remoteId]]);
  const { own, sites } = required(readVideoStatus(response), 'get_video_status');
  return {
    standing: standingOf(own, mask),
    launches: sites.map((site) => ({ id: site.id, standing: standingOf(site, mask) })),
  };
}

export async function statistics(context: SiteContext, remoteId: string): Promise<Figures[]> {
  const { response, refusal } = await attempt(context, 'list_upload_video_stats', [['upload_id', remoteId]]);
  if (!refusal) return readFigures(response);
  if (refusal.code === NO_STATISTICS_YET) return [];
  throw failureFor('list_upload_video_stats', refusal, context.now());
}

export async function list(context: SiteContext): Promise<ListedVideo[]> {
  const { response } = await call(context, 'list_uploads');
  return required(readUploads(response), 'list_uploads').uploads;
}
