import { type Agent, type ClientRequest, type IncomingMessage, request, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import type { RecordedCall } from './recorded-call.ts';

/** Byte counts are of the request's body. A body that is shorter than `afterBytes` goes through unharmed. */
export type Fault =
  /** Answers in the stand-in's place: once the body is read or, if `early`, at once. */
  | { kind: 'answer'; status: number; headers?: Record<string, string>; body?: string; early?: boolean }
  | { kind: 'cut'; afterBytes: number }
  /** Stops reading and keeps the socket open. Until it reads again it cannot notice that the client has gone. */
  | { kind: 'stall'; afterBytes: number; onReached?: () => void; until?: Promise<unknown> }
  | { kind: 'throttle'; bytesPerSecond: number }
  /** Destroys the socket once the stand-in has answered. */
  | { kind: 'lose-reply'; onReached?: () => void }
  | { kind: 'hold-reply'; onReached?: () => void; until?: Promise<unknown> };

export interface Exchange {
  call: RecordedCall;
  parts: AsyncIterable<Buffer>;
  response: ServerResponse;
  fault?: Fault;
}

const forever = () => new Promise(() => {});

function withoutHopHeaders({ connection, expect, 'keep-alive': keepAlive, ...rest }: IncomingMessage['headers']) {
  return rest;
}

async function passBody({ call, parts, response, fault }: Exchange, upstream: ClientRequest) {
  const startedAt = performance.now();
  let stop = fault && 'afterBytes' in fault ? fault : undefined;

  async function write(bytes: Buffer) {
    if (bytes.length === 0 || upstream.destroyed) return;
    await new Promise((resolve) => upstream.write(bytes, resolve));
    call.bytesPassed += bytes.length;
    if (fault?.kind !== 'throttle') return;
    const ahead = startedAt + (call.bytesPassed / fault.bytesPerSecond) * 1000 - performance.now();
    if (ahead > 0) await delay(ahead);
  }

  async function pass(part: Buffer) {
    if (!stop || call.bytesPassed + part.length < stop.afterBytes) return write(part);
    const reached = stop;
    const before = reached.afterBytes - call.bytesPassed;
    stop = undefined;
    await write(part.subarray(0, before));
    if (reached.kind === 'cut') {
      response.destroy();
      return void upstream.destroy();
    }
    reached.onReached?.();
    await (reached.until ?? forever());
    await write(part.subarray(before));
  }

  // Lets a fault at byte 0 strike a request that has no body.
  await pass(Buffer.alloc(0));
  for await (const part of parts) await pass(part);
  upstream.end();
}

async function passReply({ call, response, fault }: Exchange, reply: IncomingMessage) {
  call.status = reply.statusCode;
  if (fault?.kind === 'lose-reply') {
    reply.resume();
    response.destroy();
    return fault.onReached?.();
  }
  if (fault?.kind === 'hold-reply') {
    fault.onReached?.();
    await (fault.until ?? forever());
  }
  response.writeHead(reply.statusCode ?? 502, withoutHopHeaders(reply.headers));
  await pipeline(reply, response);
}

/** Passes one request on to the stand-in at `port`, with its `Host` header unchanged, and its reply back. */
export async function relay(exchange: Exchange, port: number, agent: Agent) {
  const { call, parts, response, fault } = exchange;
  if (fault?.kind === 'answer') {
    const answer = () => response.writeHead(fault.status, fault.headers).end(fault.body);
    if (fault.early) answer();
    await Array.fromAsync(parts, (part) => part.length);
    if (!fault.early) answer();
    return;
  }
  const { method, path, headers } = call;
  const upstream = request({ host: '127.0.0.1', port, agent, method, path, headers: withoutHopHeaders(headers) });
  upstream.on('response', (reply) => passReply(exchange, reply).catch(() => response.destroy()));
  // A stand-in that has answered may hang up on the rest of the body, and that answer must still get through.
  upstream.on('error', () => call.status === undefined && response.destroy());
  await passBody(exchange, upstream).catch(() => upstream.destroy());
}
