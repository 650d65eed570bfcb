import { serve } from '../resumable/routes.ts';
import type { RefreshingStandIn } from '../resumable/stand-in.ts';
import { createTokens } from '../resumable/tokens.ts';
import { asStored, watchRoutes } from '../resumable/watch.ts';
import type { StandInOptions } from '../stand-in.ts';
import { startEngine } from './engine.ts';
import { DEFAULT_SETTINGS, type Instance, type PeerTubeSettings, USER } from './instance.ts';
import { libraryRoutes } from './library.ts';
import { createLimiter, signInRoutes } from './sign-in.ts';
import { uploadRoutes } from './upload.ts';

/** PeerTube's routes over the upload engine that PeerTube itself runs. */
export async function startPeerTube(
  options: StandInOptions & { engine?: 6 | 7 },
): Promise<RefreshingStandIn<PeerTubeSettings>> {
  const instance: Instance = { settings: structuredClone(DEFAULT_SETTINGS), tokens: createTokens(), videos: new Map() };
  const { settings, tokens, videos } = instance;
  const engine = await startEngine(options.engine ?? 7, options.dataDir);
  const limit = createLimiter();
  const routes = {
    ...signInRoutes(instance),
    ...uploadRoutes(instance, engine, options.dataDir),
    ...libraryRoutes(instance),
    ...watchRoutes('PeerTube', '/videos/watch/', videos),
  };
  const origin = await options.listen(
    'peertube',
    serve(routes, ({ url }) => {
      if (url.pathname.startsWith('/api/')) limit(settings.rateLimit);
    }),
  );
  return {
    origin,
    values: { address: origin, username: USER.username, password: USER.password },
    settings,
    videos: () => asStored(videos),
    unfinished: async () => (await engine.storage.list()).items.length,
    async expireUploads() {
      for (const { id } of (await engine.storage.list()).items) await engine.storage.delete({ id });
    },
    expireTokens: tokens.expireAll,
    revokeTokens: tokens.revokeAll,
    close: async () => {},
  };
}
