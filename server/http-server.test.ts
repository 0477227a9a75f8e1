import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { connect as connectTcp } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { feedSettingsSchema } from './feed-settings.js';
import { createFeed, type Shape } from './feed.js';
import { startServer, type RunningServer, type ServerOptions } from './http-server.js';
import { SERVER_BOUNDS } from './input-bounds.js';
import type { Source } from './source.js';
import { createTapePlayer } from './tape/player.js';
import { TapeRecorder } from './tape/recorder.js';

const PATIENT = { timeout: 30_000 };
const feedWith = (settings: object = {}, shape?: Shape): Source =>
  createFeed(feedSettingsSchema.parse({ flushHz: 50, ...settings }), { epochMs: Date.now(), shape });

async function serve(options: Partial<ServerOptions> = {}): Promise<RunningServer> {
  const server = await startServer({ source: feedWith(), ...options });
  onTestFinished(() => server.close());
  return server;
}

async function connect(server: RunningServer, path: string, protocols: string[] = []): Promise<WebSocket> {
  const socket = new WebSocket(server.origin + path, protocols);
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  return socket;
}

const nextJson = async (socket: WebSocket) => JSON.parse(String((await once(socket, 'message'))[0]));

test('a client subscribes, is counted, and leaves', async () => {
  const server = await serve();
  const socket = await connect(server, '/ws/prices?coins=nothing');
  socket.send(JSON.stringify({ action: 'subscribe', coins: ['bitcoin'] }));
  expect(Object.keys((await nextJson(socket)).data)).toEqual(['bitcoin']);

  const status = server.status();
  expect(status).toMatchObject({ clients: 1, ticks: Math.floor(status.sourceMs) });
  socket.close();
  await vi.waitFor(() => expect(server.status().clients).toBe(0), PATIENT);
});

test('a rerouted socket gets its original URL and its first subprotocol', async () => {
  const url = encodeURIComponent('wss://prices.test/prices?assets=solana');
  const socket = await connect(await serve(), `/ws/routed?url=${url}`, ['v2', 'v1']);
  expect(socket.protocol).toBe('v2');
  expect(Object.keys(await nextJson(socket))).toEqual(['solana']);
});

test('unknown, malformed and dropped routes never open', async () => {
  const server = await serve();
  await expect(connect(server, '/ws/unknown')).rejects.toThrow('503');
  await expect(connect(server, '/ws/routed?url=%')).rejects.toThrow('400');
  server.use(feedWith({ outages: [{ atSeconds: 0, seconds: 600, kind: 'drop' }] }));
  await expect(connect(server, '/ws/prices')).rejects.toThrow('503');
});

test.each([
  ['oversized', Buffer.alloc(SERVER_BOUNDS.messageBytes + 1), 1009],
  ['not UTF-8', Buffer.from([0xff, 0xfe]), 1007],
])('a message that is %s closes only its own socket', async (_, data, code) => {
  const server = await serve();
  const [bad, good] = await Promise.all([connect(server, '/ws/prices'), connect(server, '/ws/prices')]);
  bad.send(data, { binary: false });
  expect((await once(bad, 'close'))[0]).toBe(code);
  expect((await nextJson(good)).type).toBe('price');
});

test('a client that never reads stops being sent to', async () => {
  const server = await serve({ source: feedWith({}, () => new Uint8Array(SERVER_BOUNDS.messageBytes)) });
  (await connect(server, '/ws/shaped')).pause();
  await vi.waitFor(() => {
    const { flushes, messages } = server.status();
    expect(flushes - messages).toBeGreaterThan(50);
  }, PATIENT);
});

test.each(['websocket', 'sse'] as const)('a client that never reads a tape’s %s is dropped', async (kind) => {
  const url = kind === 'sse' ? 'https://api.test/' : 'wss://api.test/';
  const recorder = new TapeRecorder('http://app.test');
  recorder.open(1, { kind, url, atMs: 0 });
  const data = 'x'.repeat(1024 * 1024);
  for (let atMs = 0; atMs < 100; atMs++) recorder.frame(1, { from: 'server', data, atMs: 100 + atMs });
  const server = await serve({ source: createTapePlayer(recorder.tape(), { speed: 1, appOrigin: 'http://app.test' }) });
  if (kind === 'websocket') (await connect(server, `/ws/routed?url=${url}`)).pause();
  else {
    const request = get(`${server.origin}/sse/routed?url=${url}`);
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    onTestFinished(() => void response.destroy());
  }
  await vi.waitFor(() => expect(server.status()).toMatchObject({ droppedClients: 1, clients: 0 }), PATIENT);
  expect(server.status().messages).toBeLessThan(100);
});

const upgrade = (headers: string) =>
  `GET /prices HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n${headers}\r\n`;
const HANDSHAKE = upgrade('Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n');

test.each([
  ['no HTTP', 'hello\r\n\r\n', /^HTTP\/1.1 400/],
  ['a malformed Host', 'GET / HTTP/1.1\r\nHost: [\r\nConnection: close\r\n\r\n', /^HTTP\/1.1 400/],
  ['a handshake without a key', upgrade(''), /^HTTP\/1.1 400/],
  // The close frame's payload is 1002, "protocol error".
  ['a frame without a mask', `${HANDSHAKE}\x01\x01a`, '\x88\x02\x03\xea'],
])('a client that sends %s is sent away, and others are served', async (_, sent, answer) => {
  const server = await serve();
  const socket = connectTcp(server.port, '127.0.0.1').setEncoding('latin1');
  socket.write(sent);
  expect(await text(socket)).toMatch(answer);
  expect((await nextJson(await connect(server, '/ws/prices'))).type).toBe('price');
  expect(server.status().clients).toBe(1);
});

test('another source closes the sockets and starts its own time', async () => {
  const server = await serve();
  const socket = await connect(server, '/ws/prices');
  await nextJson(socket);
  const beforeMs = performance.now();
  server.use(feedWith({ ticksPerSecond: 0 }));
  const status = server.status();
  expect(status).toMatchObject({ ticks: 0, clients: 0 });
  expect(status.sourceMs).toBeLessThanOrEqual(performance.now() - beforeMs);
  await once(socket, 'close');
});

test('REST is open to other origins, and refuses a huge body', async () => {
  const url = `${(await serve()).origin}/api/market/coins?limit=2`;
  const response = await fetch(url);
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect((await response.json()).coins).toHaveLength(2);
  expect((await fetch(url, { method: 'OPTIONS' })).status).toBe(204);
  expect((await fetch(url, { method: 'POST', body: 'x'.repeat(SERVER_BOUNDS.messageBytes + 1) })).status).toBe(413);
});

test('a handler gets the first look', async () => {
  const { origin } = await serve({
    handle: (request, response) => request.method === 'POST' && !!response.end('ours'),
  });
  expect(await (await fetch(`${origin}/api/market/coins`, { method: 'POST' })).text()).toBe('ours');
  expect((await fetch(`${origin}/api/market/coins`)).status).toBe(200);
});

test('a port in use rejects with EADDRINUSE', async () => {
  const { port } = await serve();
  await expect(startServer({ source: feedWith(), port })).rejects.toMatchObject({ code: 'EADDRINUSE' });
});

test('a tape is served as server-sent events and as binary frames', async () => {
  const recorder = new TapeRecorder('http://app.test');
  recorder.open(1, { kind: 'sse', url: 'https://api.test/events', atMs: 0 });
  recorder.frame(1, { from: 'server', data: 'event: x\ndata: y\n\n', atMs: 5 });
  recorder.close(1, 10);
  recorder.open(2, { kind: 'websocket', url: 'wss://api.test/', atMs: 0 });
  recorder.frame(2, { from: 'client', data: 'subscribe', atMs: 1 });
  recorder.frame(2, { from: 'server', data: Uint8Array.of(0, 255), atMs: 2 });
  const server = await serve({ source: createTapePlayer(recorder.tape(), { speed: 1, appOrigin: 'http://app.test' }) });

  const events = await fetch(`${server.origin}/sse/routed?url=https://api.test/events`, {
    headers: { origin: 'http://app.test' },
  });
  expect(Object.fromEntries(events.headers)).toMatchObject({
    'content-type': 'text/event-stream',
    'access-control-allow-origin': 'http://app.test',
    'access-control-allow-credentials': 'true',
  });
  expect(await events.text()).toBe('event: x\ndata: y\n\n');
  expect((await fetch(`${server.origin}/sse/routed?url=https://api.test/other`)).status).toBe(404);

  const socket = await connect(server, '/ws/routed?url=wss://api.test/');
  socket.send('subscribe');
  expect(await once(socket, 'message')).toEqual([Buffer.from([0, 255]), true]);
});
