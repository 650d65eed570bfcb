import { type Markup, markup } from '../../markup.ts';
import { CATEGORIES, DESTINATIONS } from '../catalogue.ts';
import { serverTime } from '../settings.ts';
import type { Call } from './call.ts';

export function listCategories(): Markup {
  const categories = [...CATEGORIES].map(([id, name]) => markup`<category id="${id}">${name}</category>`);
  return markup`<categories>${categories}</categories>`;
}

export function listAvailableSites({ user }: Call): Markup {
  const sites = DESTINATIONS.map(
    ({ id, name }) => markup`<site id="${id}" ready="${String(user.credentialsFor.includes(id))}">${name}</site>`,
  );
  return markup`<sites>${sites}</sites>`;
}

export function listUploads({ store, settings, user }: Call): Markup {
  const uploads = store.videosOf(user).map(
    (video) => markup`<upload>
<uploadid>${video.id}</uploadid><title>${video.title}</title><filename>${video.fileName}</filename>
<size>${video.size}</size><date>${Math.floor(serverTime(settings, video.uploadedAt).getTime() / 1000)}</date>
</upload>`,
  );
  return markup`<uploads>${uploads}</uploads>`;
}
