import * as v from 'valibot';
import { Failure } from '../model/failure.ts';
import { say } from '../model/message.ts';
import type { Change, Database } from './database.ts';

/** One record, held in memory. */
export interface Cell<Value> {
  readonly value: Value;
  set(value: Value): Change;
}

/** A cell that cannot be read stops everything, because carrying on would write over it. */
export async function openCell<Value>(
  database: Database,
  key: string,
  schema: v.GenericSchema<unknown, Value>,
): Promise<Cell<Value>> {
  const parsed = v.safeParse(schema, await database.get(key));
  if (!parsed.success) throw new Failure('refused', say('data_damaged', { key }));
  let current = parsed.output;
  return {
    get value() {
      return current;
    },
    set: (value) => ({
      key,
      value,
      apply() {
        const before = current;
        current = value;
        return () => {
          current = before;
        };
      },
    }),
  };
}
