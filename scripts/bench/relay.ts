import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';
import type { Shape } from './link.ts';

/** How far ahead of the link a sender may get, which covers the coarseness of timers. */
const BUFFER_MS = 20;

/** Passes bytes on in order, each when `arrival` says. */
function carry(from: Socket, to: Socket, delayMs: number, departure: (bytes: number) => number): void {
  const line: { at: number; part?: Buffer }[] = [];
  const deliver = (): void => {
    for (let next = line[0]; next; next = line[0]) {
      const wait = next.at - performance.now();
      if (wait > 0) return void setTimeout(deliver, wait);
      line.shift();
      if (next.part) to.write(next.part);
      else to.end();
    }
  };
  const pass = (part?: Buffer): void => {
    const leavesAt = departure(part?.length ?? 0);
    if (line.push({ at: leavesAt + delayMs, part }) === 1) deliver();
    const ahead = leavesAt - performance.now();
    if (ahead <= BUFFER_MS) return;
    from.pause();
    setTimeout(() => from.resume(), ahead - BUFFER_MS / 2);
  };
  from
    .setNoDelay()
    .on('data', pass)
    .on('end', pass)
    .on('error', () => to.destroy());
}

const { bitsPerSecond, roundTripMs }: Shape = workerData;
let freeAt = 0;

/** Told a server's port, it answers with that of a new relay to it. All relays share one first-in, first-out uplink. */
parentPort?.on('message', (port: number) => {
  const relay = createServer({ allowHalfOpen: true }, (client) => {
    const inner = connect(port, '127.0.0.1');
    carry(inner, client, roundTripMs / 2, () => performance.now());
    carry(client, inner, roundTripMs / 2, (bytes) => {
      freeAt = Math.max(freeAt, performance.now()) + (bytes * 8000) / bitsPerSecond;
      return freeAt;
    });
  });
  relay.listen(0, '127.0.0.1', () => parentPort?.postMessage((relay.address() as AddressInfo).port));
});
