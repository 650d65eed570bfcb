import { inTurn } from '../async/in-turn.ts';
import { answerOf } from '../messages/answer.ts';
import { FILE_CHANNEL, type Offer, type Receipt } from '../messages/hand-over.ts';
import { publish } from '../messages/news.ts';
import type { Preview } from '../model/file.ts';
import { openCopies } from '../storage/copies.ts';
import type { Transfer, TransferEvents } from './contract.ts';
import { createCustodian } from './custody.ts';
import { takeOffer } from './intake.ts';
import { makePreview } from './preview.ts';
import { createSends } from './sends.ts';
import { openWire } from './wire.ts';

/** The transfer context: Chrome's offscreen document, or Firefox's background page. It knows no site and no secret. */
export function startEngine(tell: <Name extends keyof TransferEvents>(name: Name) => TransferEvents[Name]): Transfer {
  // Custody that the background misses is made good by its next survey.
  const custodian = createCustodian(openCopies(), (id, custody) =>
    tell('custodyChanged')({ id, custody }).catch(() => undefined),
  );
  const sends = createSends({
    custodian,
    openWire,
    ended: tell('sendEnded'),
    showProgress: (progress) => publish({ kind: 'progress', sends: progress }),
  });
  const previews = new Map<string, Promise<Preview>>();
  const decodeInTurn = inTurn();

  const channel = new BroadcastChannel(FILE_CHANNEL);
  channel.onmessage = async ({ data }: MessageEvent<Offer>) => {
    const answer = await answerOf(() => takeOffer(data, custodian, tell('filesTaken')));
    channel.postMessage({ receiptFor: data.offerId, answer } satisfies Receipt);
  };
  addEventListener('online', () => tell('backOnline')({}));

  return {
    send: sends.send,
    stop: sends.stop,
    survey: async () => ({ files: await custodian.list(), transferIds: sends.ids() }),
    async hold(holds) {
      for (const [id, hold] of Object.entries(holds)) if (hold === 'nothing') previews.delete(id);
      await Promise.all(Object.entries(holds).map(([id, hold]) => custodian.hold(id, hold)));
    },
    preview(id) {
      const preview =
        previews.get(id) ??
        decodeInTurn(async () => {
          const file = await custodian.peek(id);
          return file ? makePreview(file) : {};
        });
      previews.set(id, preview);
      return preview;
    },
  };
}
