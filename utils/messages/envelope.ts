import { browser } from 'wxt/browser';
import type { Answer } from './answer.ts';

type Address = 'background' | 'transfer';

/** Every context with a listener hears every message, so each says whom it is for. */
interface Envelope {
  to: Address;
  name: string;
  input?: unknown;
}

export function isAddressedTo(address: Address, message: unknown): message is Envelope {
  const envelope = message as Partial<Envelope> | null | undefined;
  return envelope?.to === address && typeof envelope.name === 'string';
}

/** Undefined if the other context was not there, or was stopped before it answered. */
export function deliver<Value>(to: Address, name: string, input: unknown): Promise<Answer<Value> | undefined> {
  return browser.runtime.sendMessage<Envelope, Answer<Value>>({ to, name, input }).catch(() => undefined);
}
