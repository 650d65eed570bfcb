import type { Message } from '../model/message.ts';
import type { Answer } from './answer.ts';

/** A `File` posted on a BroadcastChannel goes by reference and outlives the page that posted it. */
export const FILE_CHANNEL = 'reelay-files';

export interface Offer {
  offerId: string;
  files: File[];
  /** The id of a missing file that the one offered file stands in for. */
  replaces?: string;
}

export interface Intake {
  draftIds: string[];
  skipped: { name: string; reason: Message }[];
}

export interface Receipt {
  receiptFor: string;
  answer: Answer<Intake>;
}
