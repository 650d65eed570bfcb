import type { Intake, Offer } from '../messages/offer.ts';
import { Failure } from '../model/failure.ts';
import { type FileInfo, isVideoFile } from '../model/file.ts';
import { newId } from '../model/ids.ts';
import { type Message, say } from '../model/message.ts';
import type { TransferEvents } from './contract.ts';
import type { Custodian } from './custody.ts';
import { inspect } from './inspect.ts';

const AT_ONCE = 16;

type Examined = { file: File } & ({ info: FileInfo } | { reason: Message });

async function examine(file: File): Promise<Examined> {
  const { name, size, type } = file;
  if (!isVideoFile(file)) return { file, reason: say('skip_not_video') };
  if (size === 0) return { file, reason: say('skip_empty') };
  const id = newId();
  try {
    return { file, info: { id, name, size, type, ...(await inspect(file)) } };
  } catch {
    return { file, reason: say('skip_unreadable') };
  }
}

/** Makes a draft of each video among the offered files and says why the others were skipped. */
export async function takeOffer(
  { files, replaces }: Offer,
  custodian: Custodian,
  announce: TransferEvents['filesTaken'],
): Promise<Intake> {
  const examined: Examined[] = [];
  for (let at = 0; at < files.length; at += AT_ONCE) {
    examined.push(...(await Promise.all(files.slice(at, at + AT_ONCE).map(examine))));
  }
  const taken = examined.filter((each) => 'info' in each);
  const skipped = examined.filter((each) => 'reason' in each).map(({ file, reason }) => ({ name: file.name, reason }));
  if (replaces && taken.length !== 1) throw new Failure('refused', say('file_not_same'));

  await custodian.receive(taken, () => announce({ files: taken.map(({ info }) => info), replaces }));
  return { draftIds: replaces ? [] : taken.map(({ info }) => info.id), skipped };
}
