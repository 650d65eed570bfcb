import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Sandbox } from '../../sandbox/index.ts';
import type { Session } from '../browser/launch.ts';
import { waitFor } from '../browser/wait.ts';
import { pick, press, see, textOn } from './controls.ts';
import { connectToSandbox, draft, linkOnTokenPage, savePartner, tickAccount } from './steps.ts';

const DIRECT_SITES = ['peertube', 'vimeo', 'youtube'] as const;
const UPLOAD_MS = 15 * 60_000;

export async function sha256(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

/** Links all four sites and sends one file to them, as a user would. Gives what each stand-in stored. */
export async function walkThrough(
  session: Session,
  sandbox: Sandbox,
  file: string,
): Promise<{ site: string; id: string; hash: string }[]> {
  const { values } = sandbox.tubemogul;
  await savePartner(session, values);
  await linkOnTokenPage(session, values.siteAddress, values.partnerId);
  for (const site of DIRECT_SITES) await connectToSandbox(session, site);

  const popup = await session.open('popup.html');
  for (const site of DIRECT_SITES) await tickAccount(popup, site, 'Also send to…');
  await draft(popup, [file]);
  await pick(popup, 'Made for kids', 'No, it is not made for kids');
  await press(popup, 'Upload');
  await see(popup, /Queue|Upload ID/);
  const hasEnded = async (): Promise<boolean> => {
    const text = await textOn(popup);
    if (/Try again/.test(text) && !/keeps trying/.test(text)) throw new Error(`An upload failed:\n${text}`);
    return text.split('Upload ID').length - 1 === DIRECT_SITES.length + 1;
  };
  await waitFor('the four uploads', hasEnded, UPLOAD_MS);

  return Promise.all(
    (['tubemogul', ...DIRECT_SITES] as const).map(async (site) => {
      const [video, ...others] = sandbox[site].videos();
      if (!video?.path || others.length > 0) throw new Error(`${site} does not hold exactly one video.`);
      return { site, id: video.id, hash: await sha256(video.path) };
    }),
  );
}
