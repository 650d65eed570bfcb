import * as v from 'valibot';
import { Failure } from '../../model/failure.ts';
import { say } from '../../model/message.ts';
import type { SiteContext } from '../site.ts';

const filled = v.pipe(v.string(), v.nonEmpty());
const address = v.pipe(v.string(), v.url());

const SettingsSchema = v.object({
  siteAddress: address,
  apiAddress: address,
  partnerId: filled,
  /** Separated by spaces. */
  allowedUploadOrigins: v.optional(v.string(), ''),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

const CredentialsSchema = v.object({ userToken: v.string(), secretKey: filled });
export type Credentials = v.InferOutput<typeof CredentialsSchema>;

function read<Value>(schema: v.GenericSchema<unknown, Value>, stored: unknown): Value {
  const result = v.safeParse(schema, stored);
  if (!result.success) throw new Failure('setup', say('tubemogul_not_set_up'));
  return result.output;
}

export function settingsOf(context: SiteContext): Settings {
  return read(SettingsSchema, context.settings);
}

export async function credentialsOf(context: SiteContext): Promise<Credentials> {
  return read(CredentialsSchema, await context.credentials());
}
