import { render, type Instance } from 'ink';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { backoffMs } from './reconnecting-socket.js';
import { useWebSocket, type ConnectionStatus, type WebSocketOptions } from './use-web-socket.js';

type Prices = Record<string, number>;
type Props = Partial<WebSocketOptions<Prices>> & { path?: string };

let server: WebSocketServer;
let root: Instance | undefined;
let peers: WebSocket[];
let dialled: string[];
let flushes: Prices[];
let statuses: ConnectionStatus[];
let parsed: number;

function Feed({ path = '/', ...options }: Props): null {
  const { port } = server.address() as AddressInfo;
  const status = useWebSocket<Prices>(`ws://127.0.0.1:${port}${path}`, {
    parse(text) {
      parsed++;
      return text === 'ping' ? undefined : JSON.parse(text);
    },
    merge: Object.assign,
    onFlush: (prices) => flushes.push(prices),
    ...options,
  });
  statuses.push(status);
  return null;
}

// Ink renders without a DOM, as React Native does.
function show(props: Props | null): void {
  const tree = props && <Feed {...props} />;
  if (root) root.rerender(tree);
  else root = render(tree, { stdout: new PassThrough() as unknown as NodeJS.WriteStream, patchConsole: false });
}

// The sockets are real and the timers are not. vi.waitFor would move the clock.
async function until(condition: () => boolean): Promise<void> {
  const deadline = Date.now() + 5000;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Still false after 5 s: ${condition}`);
    await nextTurn();
  }
}

const untilStatus = (status: ConnectionStatus) => until(() => statuses.at(-1) === status);

async function connect(props: Props = {}): Promise<void> {
  show(props);
  await untilStatus('live');
}

async function send(...messages: (Prices | 'ping')[]): Promise<void> {
  const expected = parsed + messages.length;
  for (const message of messages) peers.at(-1)!.send(message === 'ping' ? message : JSON.stringify(message));
  await until(() => parsed === expected);
}

/** Drops the client and returns how long it waited before it dialled again. */
async function dropAndTimeReturn(): Promise<number> {
  peers.at(-1)!.terminate();
  await untilStatus('reconnecting');
  const before = { dials: dialled.length, ms: performance.now() };
  while (dialled.length === before.dials && vi.getTimerCount() > 0) vi.advanceTimersToNextTimer();
  await untilStatus('live');
  return performance.now() - before.ms;
}

beforeEach(async () => {
  [peers, dialled, flushes, statuses, parsed] = [[], [], [], [], 0];
  server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (peer) => peers.push(peer));
  await once(server, 'listening');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'] });
  vi.stubGlobal(
    'WebSocket',
    class extends WebSocket {
      constructor(url: string) {
        super(url);
        dialled.push(new URL(url).pathname);
      }
    },
  );
});

afterEach(async () => {
  root?.unmount();
  root = undefined;
  for (const peer of peers) peer.terminate();
  await new Promise((resolve) => server.close(resolve));
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('flushes the first update at once and merges the rest at 5 Hz, without rendering', async () => {
  await connect();
  await send({ a: 1 }, { a: 2 }, { b: 1 }, 'ping', { a: 3 });
  vi.advanceTimersByTime(199);
  expect(flushes).toEqual([{ a: 1 }]);
  vi.advanceTimersByTime(1);
  expect(flushes).toEqual([{ a: 1 }, { a: 3, b: 1 }]);
  expect(statuses).toEqual(['connecting', 'live']);
});

test('holds the set rate under a steady stream', async () => {
  await connect({ flushHz: 10 });
  for (let ms = 0; ms < 1000; ms += 10) {
    await send({ a: ms });
    vi.advanceTimersByTime(10);
  }
  expect(flushes.map(({ a }) => a)).toEqual([0, 90, 190, 290, 390, 490, 590, 690, 790, 890, 990]);
});

test('flushes nothing while the feed is quiet, and does not delay the update that follows', async () => {
  await connect();
  await send({ a: 1 });
  vi.advanceTimersByTime(1050);
  await send({ a: 2 });
  expect(flushes).toEqual([{ a: 1 }, { a: 2 }]);
});

test('passes on every message at 0 Hz', async () => {
  await connect({ flushHz: 0 });
  await send({ a: 1 }, { a: 2 }, { b: 1 });
  expect(flushes).toEqual([{ a: 1 }, { a: 2 }, { b: 1 }]);
});

test('doubles the wait up to 30 s, and starts over once a message arrives', async () => {
  vi.spyOn(Math, 'random').mockReturnValue(1);
  await connect();
  const waits = [];
  for (let drop = 0; drop < 7; drop++) waits.push(await dropAndTimeReturn());
  expect(waits).toEqual([1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]);
  await send('ping');
  expect(await dropAndTimeReturn()).toBe(1000);
});

test('spreads each wait over its upper half', () => {
  expect([0, 0.5, 1].map((random) => backoffMs(2, random))).toEqual([2000, 3000, 4000]);
  expect(backoffMs(5000, 0)).toBe(15_000);
});

test('keeps trying when the server refuses the handshake', async () => {
  server.options.path = '/elsewhere';
  show({});
  await untilStatus('reconnecting');
  server.options.path = '/';
  vi.advanceTimersByTime(1000);
  await untilStatus('live');
  expect(dialled).toHaveLength(2);
});

test.each([
  { heartbeatMs: undefined, silenceMs: 45_000 },
  { heartbeatMs: 500, silenceMs: 500 },
])(
  'replaces a connection after $silenceMs ms of silence, counting pings as life',
  async ({ heartbeatMs, silenceMs }) => {
    await connect({ heartbeatMs });
    for (let ping = 0; ping < 3; ping++) {
      vi.advanceTimersByTime(silenceMs - 1);
      await send('ping');
    }
    vi.advanceTimersByTime(silenceMs);
    await untilStatus('reconnecting');
    await until(() => server.clients.size === 0);
    while (dialled.length < 2 && vi.getTimerCount() > 0) vi.advanceTimersToNextTimer();
    await untilStatus('live');
    expect(peers).toHaveLength(2);
  },
);

test('uses new callbacks without reconnecting', async () => {
  await connect();
  const onFlush = vi.fn();
  show({ onFlush });
  await until(() => statuses.length === 3);
  await nextTurn();
  await send({ a: 1 });
  expect(onFlush).toHaveBeenCalledWith({ a: 1 });
  expect(dialled).toHaveLength(1);
});

test('moves to a new URL and forgets what the old one left pending', async () => {
  await connect({ path: '/old' });
  await send({ a: 1 }, { a: 2 });
  show({ path: '/new' });
  await until(() => peers.length === 2 && server.clients.size === 1);
  vi.advanceTimersByTime(1000);
  expect(dialled).toEqual(['/old', '/new']);
  expect(flushes).toEqual([{ a: 1 }]);
});

test('closes the socket and stops flushing on unmount', async () => {
  await connect();
  await send({ a: 1 }, { a: 2 });
  show(null);
  await until(() => server.clients.size === 0);
  vi.advanceTimersByTime(120_000);
  expect(flushes).toEqual([{ a: 1 }]);
  expect(dialled).toHaveLength(1);
});

test('cancels a planned reconnection on unmount', async () => {
  await connect();
  peers[0]!.terminate();
  await untilStatus('reconnecting');
  show(null);
  await nextTurn();
  vi.advanceTimersByTime(120_000);
  expect(dialled).toHaveLength(1);
});
