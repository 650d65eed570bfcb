import 'fake-indexeddb/auto';
import { forceCloseDatabase } from 'fake-indexeddb';
import { createStore, get } from 'idb-keyval';
import { afterEach, expect, test, vi } from 'vitest';
import { withFreshLog } from '../../../utils/storage/fresh-log.ts';
import { until } from '../../support/core.ts';

afterEach(() => vi.restoreAllMocks());

test('the log is renewed once for each connection', async () => {
  const deletions = vi.spyOn(indexedDB, 'deleteDatabase');
  const records = withFreshLog(createStore(crypto.randomUUID(), 'records'));
  const connection = await records('readonly', (store) => store.transaction.db);
  await get('key', records);
  await until(() => expect(deletions).toHaveBeenCalledTimes(1));

  const closed = new Promise((resolve) => connection.addEventListener('close', resolve));
  forceCloseDatabase(connection);
  await closed;
  await get('key', records);
  await until(() => expect(deletions).toHaveBeenCalledTimes(2));
});

test('a renewal that fails stops no read, and is tried again', async () => {
  const deletions = vi.spyOn(indexedDB, 'deleteDatabase').mockImplementationOnce(() => {
    throw new DOMException('', 'UnknownError');
  });
  const records = withFreshLog(createStore(crypto.randomUUID(), 'records'));
  expect(await get('key', records)).toBeUndefined();
  await until(() => expect(deletions).toHaveBeenCalledTimes(1));
  await get('key', records);
  await until(() => expect(deletions).toHaveBeenCalledTimes(2));
});
