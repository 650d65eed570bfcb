import * as v from 'valibot';
import { TextRecordSchema } from '../model/account.ts';
import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import type { VaultRecord } from '../storage/store.ts';
import { decrypt, deriveKey, encrypt, PBKDF2_ROUNDS, randomKey } from './cipher.ts';

const SecretsSchema = v.object({
  partnerSecret: v.optional(v.string()),
  /** By account id. */
  credentials: v.record(v.string(), TextRecordSchema),
  /** Encrypts the secrets inside jobs. It stays the same, so a new passphrase rewrites one record only. */
  sealKey: v.string(),
});
export type Secrets = v.InferOutput<typeof SecretsSchema>;

/** A lock together with the key that opens it. */
export interface Keyed {
  lock: VaultRecord['lock'];
  key: string;
}

export const noSecrets = (): Secrets => ({ credentials: {}, sealKey: randomKey() });

/**
 * Without a passphrase the key lies beside the secrets. That protects nothing, but it means that no plain value is
 * ever written, so none can linger in the database's files once a passphrase is set.
 */
export async function newLock(passphrase: string): Promise<Keyed> {
  const random = randomKey();
  if (!passphrase) return { lock: { key: random }, key: random };
  return { lock: { salt: random, rounds: PBKDF2_ROUNDS }, key: await deriveKey(passphrase, random, PBKDF2_ROUNDS) };
}

export async function sealSecrets({ lock, key }: Keyed, secrets: Secrets): Promise<VaultRecord> {
  return { lock, sealed: await encrypt(key, JSON.stringify(secrets)) };
}

/** Undefined if the key does not fit. */
export async function openSecrets({ sealed }: VaultRecord, key: string): Promise<Secrets | undefined> {
  const text = await decrypt(key, sealed);
  if (text === undefined) return undefined;
  const parsed = v.safeParse(SecretsSchema, JSON.parse(text));
  if (!parsed.success) throw new Failure('refused', say('data_damaged', { key: 'vault' }));
  return parsed.output;
}
