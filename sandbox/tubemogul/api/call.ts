import type { Markup } from '../../markup.ts';
import type { Service } from '../service.ts';
import type { User, Video } from '../store.ts';

export type Arguments = Record<string, string | undefined>;

/** A request whose partner, signature, date and user have been accepted. */
export interface Call extends Service {
  user: User;
  args: Arguments;
}

/** Gives what goes inside an "ok" reply, or throws a `Refusal`. */
export type Method = (call: Call) => Markup;

export class Refusal extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

/** Each method has its own code for an upload that is not the user's. */
export function ownVideo({ store, user, args }: Call, code: number): Video {
  const video = store.videos.get(args.upload_id ?? '');
  if (video?.owner !== user.name) throw new Refusal(code, 'This user has no upload with that id');
  return video;
}
