import * as v from 'valibot';
import { LogEntrySchema } from '../../model/diagnosis.ts';

const NamesSchema = v.object({ title: v.string(), fileName: v.string() });

/** What is needed to look for sends that may have been stored. */
const DoubtSchema = v.object({
  /** Just before the first of them, in milliseconds. */
  since: v.number(),
  /** False if the server sent no Date header, so that `since` is only this computer's idea. */
  onServerClock: v.boolean(),
  /** As they were sent: the user may edit a job between sends. */
  names: v.array(NamesSchema),
  /** The server has called a later send a duplicate, so sending again settles nothing. */
  calledDuplicate: v.optional(v.boolean()),
  /** Every send was turned away or broke off early, so only a silent repeat by the browser could hide one that was stored. */
  isFaint: v.optional(v.boolean()),
  /** Lists in a row that could not be had or read, though the server answered. */
  unreadableLists: v.optional(v.number()),
});
export type Doubt = v.InferOutput<typeof DoubtSchema>;

/** The send whose reply has not been seen yet. */
const SendSchema = v.object({
  entry: LogEntrySchema,
  sealedUploadToken: v.string(),
  correction: v.number(),
  /** It repeats a send whose date was refused. */
  redated: v.boolean(),
  /** The doubt that stays if this send is refused. */
  earlier: v.optional(DoubtSchema),
});
export type Send = v.InferOutput<typeof SendSchema>;

const CheckpointSchema = v.object({ doubt: DoubtSchema, send: v.optional(SendSchema) });
export type Checkpoint = v.InferOutput<typeof CheckpointSchema>;

export function readCheckpoint(stored: unknown): Checkpoint | undefined {
  return v.is(CheckpointSchema, stored) ? stored : undefined;
}

/** For a send that seems not to have been stored. What was seen may have been the browser's silent repeat of it. */
export function afterSeemingFailure(doubt: Doubt, { earlier }: Send): Checkpoint {
  return { doubt: { ...doubt, isFaint: !earlier || earlier.isFaint } };
}

export function afterEarlyBreak(stored: unknown): Checkpoint | undefined {
  const { doubt, send } = readCheckpoint(stored) ?? {};
  return doubt && send && afterSeemingFailure(doubt, send);
}
