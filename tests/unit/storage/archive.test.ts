import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { openArchive } from '../../../utils/storage/table.ts';

test('a read that failed once is tried again', async () => {
  const all = vi
    .fn()
    .mockRejectedValueOnce(new Error('disk'))
    .mockResolvedValue([{ id: 'a' }]);
  const archive = openArchive({ all }, 'video:', v.object({ id: v.string() }));
  await expect(archive.all()).rejects.toThrow('disk');
  expect(await archive.all()).toEqual([{ id: 'a' }]);
});
