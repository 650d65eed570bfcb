import * as v from 'valibot';

/** A sentence for the user, kept as a catalogue key so that it can be stored and shown in the reader's language. */
export interface Message {
  key: MessageKey;
  values?: MessageValues;
}

/** Fills `{name}` in the sentence. `count` picks the plural form; a name ending in `Bytes` or `At` is a size or a time. */
export type MessageValues = Record<string, string | number>;

export const MessageSchema: v.GenericSchema<Message> = v.object({
  key: v.custom<MessageKey>((key) => typeof key === 'string'),
  values: v.exactOptional(v.record(v.string(), v.union([v.string(), v.number()]))),
});

export function say(key: MessageKey, values?: MessageValues): Message {
  return values ? { key, values } : { key };
}
