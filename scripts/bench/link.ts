import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect, createServer as createRelay, type Server, type Socket } from 'node:net';
import type { Listen } from '../../sandbox/stand-in.ts';

export interface Shape {
  bitsPerSecond: number;
  roundTripMs: number;
}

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

export interface Link {
  listen: Listen;
  /** Every connection to an upload host, to see when bytes arrive. */
  uploadSockets: Socket[];
  close(): void;
}

/** With a shape, all servers share one first-in, first-out uplink. Without, they are plain loopback. */
export function createLink(shape?: Shape): Link {
  const servers: Server[] = [];
  const uploadSockets: Socket[] = [];
  let freeAt = 0;
  async function open(server: Server): Promise<number> {
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  }
  const listen: Listen = async (name, handler) => {
    const server = createServer({ requestTimeout: 0 }, handler);
    if (name.endsWith('upload')) server.on('connection', (socket) => uploadSockets.push(socket));
    const port = await open(server);
    if (!shape) return `http://127.0.0.1:${port}`;
    const relay = createRelay({ allowHalfOpen: true }, (client) => {
      const inner = connect(port, '127.0.0.1');
      carry(inner, client, shape.roundTripMs / 2, () => performance.now());
      carry(client, inner, shape.roundTripMs / 2, (bytes) => {
        freeAt = Math.max(freeAt, performance.now()) + (bytes * 8000) / shape.bitsPerSecond;
        return freeAt;
      });
    });
    return `http://127.0.0.1:${await open(relay)}`;
  };
  const close = (): void => {
    for (const server of servers) server.close();
  };
  return { listen, uploadSockets, close };
}
