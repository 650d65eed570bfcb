import { describe, expect, test } from 'vitest';
import { attempt, problemFrom, sendTransfer } from '../../support/node-site.ts';
import { peerTubeRig, youTubeRig } from './rig.ts';

describe.each([
  { name: 'PeerTube', start: () => peerTubeRig() },
  { name: 'YouTube', start: youTubeRig },
])('$name tokens', ({ start }) => {
  test('are refreshed once for all the jobs that find them expired', async () => {
    const { job, standIn, faults } = await start();
    standIn.expireTokens();
    await Promise.all([job(), job(), job()].map((each) => attempt(each)));
    expect(standIn.videos()).toHaveLength(3);
    expect(faults.calls.filter(({ body }) => body.includes('grant_type=refresh_token'))).toHaveLength(1);
  });

  test('are refreshed when the bytes get a 401, with no failure, and again the next time', async () => {
    const { job, standIn, expectVideos } = await start();
    const jobs = [job(), job()];
    for (const clip of jobs) {
      clip.send = (request, file) => {
        if (clip.sent.length === 1) standIn.expireTokens();
        return sendTransfer(request, file);
      };
      await attempt(clip);
      expect(clip.sent).toHaveLength(2);
    }
    await expectVideos(...jobs);
  });

  test('are not given up because the token endpoint is having trouble', async () => {
    const { job, standIn, failWith, expectVideos } = await start();
    const clip = job();
    standIn.expireTokens();
    const problem = await failWith(clip, { kind: 'answer', status: 503 }, ({ path }) => path.endsWith('/token'));
    expect(problem.kind).toBe('temporary');
    await attempt(clip);
    await expectVideos(clip);
  });

  test('stop working once the account is disconnected', async () => {
    const { site, context } = await start();
    await site.disconnect?.(context);
    expect((await problemFrom(site.describe(context))).kind).toBe('account');
  });
});
