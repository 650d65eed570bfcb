import { findAccount } from '../accounts/directory.ts';
import { editDrafts, listDrafts } from '../drafts/drafts.ts';
import { submitDrafts } from '../drafts/submit.ts';
import { deleteVideo, readStatistics, recallVideo, refreshVideo } from '../library/actions.ts';
import { getVideo } from '../library/records.ts';
import { prepareSearch, searchVideos, withAccountName } from '../library/search.ts';
import { launchJobsOf } from '../library/status.ts';
import { syncVideos } from '../library/sync.ts';
import { cancelJob, confirmJob, pauseQueue, removeJobs, requeue, retryJob } from '../queue/controls.ts';
import { launchVideo } from '../queue/launch.ts';
import { queueState } from '../queue/view.ts';
import type { Handlers } from './handlers-type.ts';

export const videoHandlers = {
  // The form must stay, to show the error, if the drafts that left it could not be stored as jobs.
  drafts: ({ store, files }) => store.whenSaved(() => listDrafts(store, files)),
  prepareTransfer: ({ platform }) => platform.transfer.prepare(),
  editDrafts: ({ store }, edit) => editDrafts(store, edit),
  removeDrafts: ({ store }, { ids }) => store.commit(ids.map((id) => store.drafts.remove(id))),
  submitDrafts,
  previewFile: ({ transfer }, { id }) => transfer.preview(id),

  queue: ({ store, files }, { limit }) => queueState(store, files, limit),
  pauseQueue: (core, { paused }) => pauseQueue(core, paused),
  cancelJob: (core, { id }) => cancelJob(core, id, false),
  removeJob: (core, { id }) => cancelJob(core, id, true),
  retryJob: (core, { id, details }) => retryJob(core, id, details),
  retryJobs: (core) => requeue(core, () => true),
  confirmJob: (core, { id }) => confirmJob(core, id),

  searchVideos: ({ store }, search) => searchVideos(store, search),
  prepareSearch: ({ store }) => prepareSearch(store),
  async video({ store }, { id }) {
    const video = withAccountName(store, await getVideo(store, id));
    return { video, launchJobs: launchJobsOf(store, id), hasAccount: !!findAccount(store, video.accountId) };
  },
  syncVideos: async (core, { accountId }) => ({ added: await syncVideos(core, accountId) }),
  refreshVideo: (core, { id }) => refreshVideo(core, id),
  readStatistics: (core, { id }) => readStatistics(core, id),
  launchVideo,
  async recallVideo(core, { id, destinationId }) {
    // A launch left in the queue would put the video back.
    const queued = launchJobsOf(core.store, id).filter(
      ({ destination }) => !destinationId || destination.id === destinationId,
    );
    await removeJobs(core, queued);
    await recallVideo(core, id, destinationId);
  },
  deleteVideo: (core, { id }) => deleteVideo(core, id),
  async exportVideos({ store }, filter = { query: '' }) {
    const limit = (await store.videos.all()).length;
    return (await searchVideos(store, { ...filter, offset: 0, limit })).rows;
  },
} satisfies Partial<Handlers>;
