import type { TextRecord } from '../model/account.ts';
import type { Details } from '../model/details.ts';
import type { LogEntry } from '../model/diagnosis.ts';
import type { FileInfo } from '../model/file.ts';
import type { Profile } from '../model/profile.ts';
import type { SiteInfo } from '../model/site-info.ts';
import type { TransferReply, TransferRequest } from '../model/transfer.ts';
import type { Figures, Standing } from '../model/video.ts';
import type { Http } from './http.ts';

/** Everything a site may touch is passed in. Every method reports trouble by throwing a `Failure`. */
export interface Environment {
  http: Http;
  /** Milliseconds since 1970 on this computer's clock, which may be wrong. */
  now(): number;
}

export interface ConnectContext extends Environment {
  redirectAddress: string;
  /** Shows a sign-in page and gives the address under `redirectAddress` that it ended on. */
  authorize(url: string): Promise<string>;
}

export interface Connection {
  /** The same whenever the same person connects to the same server. Not a secret. */
  identity: string;
  name: string;
  settings: TextRecord;
  credentials: TextRecord;
}

/** One account at its site. */
export interface SiteContext extends Environment {
  settings: TextRecord;
  credentials(): Promise<TextRecord>;
  /** Runs one `exchange` at a time and stores its result at once. If `stale` was already replaced, gives the new ones. */
  renew(stale: TextRecord, exchange: (current: TextRecord) => Promise<TextRecord>): Promise<TextRecord>;
  /** Encrypts a secret, such as an upload link, for keeping in a checkpoint. */
  seal(secret: string): Promise<string>;
  unseal(sealed: string): Promise<string>;
  log(entry: LogEntry): void;
}

export interface Upload {
  /** The job's id: the same for every attempt, and different for every job. */
  id: string;
  file: FileInfo;
  /** Trimmed, checked against the profile, and with every choice answered. */
  details: Details;
  /** The JSON that the site last gave to be kept, or undefined. It is stored data: validate it. */
  checkpoint: unknown;
  /** Keeps a checkpoint now. Call it before any request that must not be repeated blindly. */
  save(checkpoint: unknown): Promise<void>;
  /** Whether another job already accounts for that video. */
  isTaken(remoteId: string): Promise<boolean>;
}

export interface Arrived {
  kind: 'arrived';
  remoteId: string;
}

/** The queue stores `checkpoint` before it sends `request`. It may drop a step that waited and ask `upload` again. */
export type Step = Arrived | { kind: 'send'; request: TransferRequest; checkpoint: unknown };

export type Reconciled =
  | Arrived
  /**
   * Not there, or only in part: `upload` may go on from this checkpoint, or start afresh from none. `mayYetArrive`: the
   * checkpoint holds nothing open and only watches for an earlier send, so it outlives a cancellation or an edit.
   */
  | { kind: 'incomplete'; checkpoint: unknown; mayYetArrive?: boolean }
  /** The site cannot tell, so the user decides. */
  | { kind: 'unknown' };

export interface Status {
  standing: Standing;
  launches: { id: string; standing: Standing }[];
}

export interface ListedVideo {
  remoteId: string;
  title: string;
  fileName?: string;
  size?: number;
  arrivedAt?: number;
}

/** For a site that passes videos on to other sites. */
export interface Launcher {
  /** `perhapsOrdered`: an earlier order's reply was lost, so find out before ordering again. */
  launch(
    context: SiteContext,
    order: { remoteId: string; details: Details; destinationId: string; perhapsOrdered: boolean },
  ): Promise<void>;
  /** From one destination or all. Each comes back `removed`, or with the reason why it stays. */
  recall(context: SiteContext, remoteId: string, destinationId?: string): Promise<Status['launches']>;
}

/**
 * An upload is a chain of steps, since the background can be stopped between any two:
 * `reconcile` (only if there is a checkpoint), then `upload`, then `receive` for each reply until the video has arrived.
 * After any failure the chain starts again from the stored checkpoint.
 */
export interface Site extends Omit<SiteInfo, 'can'> {
  /** `values` holds the form's fields, by id, as typed. */
  connect(context: ConnectContext, values: TextRecord): Promise<Connection>;
  /** Gives up the credentials at the site. */
  disconnect?(context: SiteContext): Promise<void>;
  /** Asks the site, so it also proves the credentials. */
  describe(context: SiteContext): Promise<Profile>;
  reconcile(context: SiteContext, upload: Upload): Promise<Reconciled>;
  upload(context: SiteContext, upload: Upload): Promise<Step>;
  receive(context: SiteContext, upload: Upload, reply: TransferReply): Promise<Step>;
  /** The checkpoint to keep after a multipart send that seems to have broken off well before its end. */
  afterEarlyBreak?(checkpoint: unknown): unknown;
  /** Clears away what an unfinished upload left on the site. Safe to repeat. */
  abandon?(context: SiteContext, upload: Upload): Promise<void>;
  /** `asked` is what was sent, so that the site can remark on a difference. */
  status(context: SiteContext, remoteId: string, asked?: Details): Promise<Status>;
  /** Empty while the site has none. */
  statistics(context: SiteContext, remoteId: string): Promise<Figures[]>;
  list(context: SiteContext): Promise<ListedVideo[]>;
  /** Deletes the video. One that is gone already is no failure. */
  remove?(context: SiteContext, remoteId: string): Promise<void>;
  launcher?: Launcher;
}
