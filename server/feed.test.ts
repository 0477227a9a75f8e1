import { describe, expect, test } from 'vitest';
import { feedSettingsSchema } from './feed-settings.js';
import { createFeed, type Shape } from './feed.js';
import { FakePeer } from './peer.fixture.js';
import type { Source } from './source.js';
import { ticksUntil } from './ticks.js';

const epochMs = Date.UTC(2025, 0, 1);
const feedWith = (settings: object, shape?: Shape): Source =>
  createFeed(feedSettingsSchema.parse(settings), { epochMs, shape });
const parsed = (peer: FakePeer) => peer.messages.map((data) => JSON.parse(String(data)));
const get = (feed: Source, path: string) => feed.respond({ method: 'GET', url: new URL(path, 'http://feed.test') });
const getJson = (feed: Source, path: string) => JSON.parse(new TextDecoder().decode(get(feed, path)!.body));

test('a flush carries the last price of each subscribed coin', () => {
  const feed = feedWith({});
  const [ours, coinCap] = ['/ws/prices?coins=bitcoin,nothing', '/prices?assets=bitcoin'].map(
    (url) => new FakePeer(feed, url),
  );
  expect(feed.nextDueMs()).toBe(200);
  feed.advanceTo(200);

  const bitcoin = [...ticksUntil(feedSettingsSchema.parse({}), 200)].findLast(({ coin }) => coin === 'bitcoin')!.price;
  expect(parsed(ours!)).toEqual([{ type: 'price', data: { bitcoin }, timestamp: '2025-01-01T00:00:00.200Z' }]);
  expect(parsed(coinCap!)).toEqual([{ bitcoin }]);
  expect(feed.totals()).toEqual({ ticks: 200, flushes: 1, messages: 2, droppedClients: 0 });
});

test('at 0 Hz each tick is a message and a flush', () => {
  const feed = feedWith({ flushHz: 0 });
  const peer = new FakePeer(feed, '/prices');
  feed.advanceTo(100);
  const ticks = [...ticksUntil(feedSettingsSchema.parse({}), 100)];
  expect(peer.sent).toEqual(ticks.map(({ atMs, coin, price }) => ({ atMs, data: JSON.stringify({ [coin]: price }) })));
  expect(feed.totals()).toMatchObject({ ticks: 100, flushes: 100, messages: 100 });
});

test('a subscribe message replaces the set, and nonsense changes nothing', () => {
  const feed = feedWith({});
  const peer = new FakePeer(feed, '/ws/prices?coins=bitcoin');
  peer.connection!.receive('{"action":"subscribe","coins":["solana","__proto__"]}');
  for (const data of ['{', 'null', '{"action":"subscribe","coins":7}', Uint8Array.of(255)])
    peer.connection!.receive(data);
  feed.advanceTo(200);
  expect(Object.keys(parsed(peer)[0].data)).toEqual(['solana']);
});

test('only /ws/prices is pinged, every 30 s', () => {
  const feed = feedWith({ ticksPerSecond: 0 });
  const [ours, coinCap] = [new FakePeer(feed, '/ws/prices'), new FakePeer(feed, '/prices')];
  feed.advanceTo(60_000);
  expect(ours.sent).toEqual([30_000, 60_000].map((atMs) => ({ atMs, data: '{"type":"ping"}' })));
  expect(coinCap.sent).toEqual([]);
});

test('a restart repeats the ticks from a new phase, while time and totals run on', () => {
  const feed = feedWith({});
  const peer = new FakePeer(feed, '/ws/prices');
  feed.advanceTo(250.5);
  feed.restart();
  feed.advanceTo(450.5);
  const [first, second] = parsed(peer);
  expect(peer.times).toEqual([200, 450.5]);
  expect(second).toEqual({ ...first, timestamp: '2025-01-01T00:00:00.450Z' });
  expect(feed.totals().ticks).toBe(450);
});

describe('outages', () => {
  test('a drop closes sockets and refuses new ones until it ends', () => {
    const feed = feedWith({ outages: [{ atSeconds: 0.3, seconds: 1, kind: 'drop' }] });
    const peer = new FakePeer(feed, '/ws/prices');
    feed.advanceTo(1299);
    expect([peer.times, peer.closed]).toEqual([[200], { code: 1012, atMs: 300 }]);
    expect(new FakePeer(feed, '/ws/prices').connection).toBeUndefined();
    feed.advanceTo(1300);
    expect(new FakePeer(feed, '/ws/prices').connection).toBeDefined();
  });

  test('a silence sends nothing, not even pings, and keeps the socket', () => {
    const feed = feedWith({ outages: [{ atSeconds: 0, seconds: 40, kind: 'silence' }] });
    const peer = new FakePeer(feed, '/ws/prices');
    feed.advanceTo(40_000);
    expect([peer.times, peer.closed]).toEqual([[40_000], undefined]);
  });

  test('a drop wins over a silence around it', () => {
    const outages = [
      { atSeconds: 0, seconds: 3, kind: 'silence' },
      { atSeconds: 0, seconds: 1, kind: 'drop' },
    ];
    const feed = feedWith({ outages });
    expect(new FakePeer(feed, '/prices').connection).toBeUndefined();
    feed.advanceTo(1000);
    const peer = new FakePeer(feed, '/prices');
    feed.advanceTo(3000);
    expect(peer.times).toEqual([3000]);
  });
});

describe('a shape', () => {
  test('decides what is sent', () => {
    const results = ['text', Uint8Array.of(1), undefined];
    const feed = feedWith({ flushHz: 0, coins: 1 }, (ticks) => (results.length > 0 ? results.shift() : ticks));
    const peer = new FakePeer(feed, '/ws/shaped');
    feed.advanceTo(4);
    expect(peer.messages.slice(0, 2)).toEqual(['text', Uint8Array.of(1)]);
    expect(JSON.parse(String(peer.messages[2]))).toEqual([
      { coin: 'bitcoin', price: expect.any(String), timeMs: epochMs + 4 },
    ]);
  });

  test('is named when it throws', () => {
    const feed = feedWith({}, () => JSON.parse('{'));
    new FakePeer(feed, '/ws/shaped');
    expect(() => feed.advanceTo(200)).toThrow(/shape function failed: SyntaxError/);
  });

  test('is needed for its route to exist', () => {
    expect(new FakePeer(feedWith({}), '/ws/shaped').connection).toBeUndefined();
  });
});

test('REST answers with the prices of the moment', () => {
  const feed = feedWith({ coins: 1 });
  feed.advanceTo(77);
  const { price } = [...ticksUntil(feedSettingsSchema.parse({ coins: 1 }), 77)].at(-1)!;
  expect(getJson(feed, '/api/market/coins').coins).toMatchObject([{ id: 'bitcoin', symbol: 'BTC', price }]);
  expect(getJson(feed, '/api/market/fear-greed').timestamp).toBe('2025-01-01T00:00:00.077Z');
  expect(getJson(feedWith({}), '/api/market/coins?limit=3').coins).toHaveLength(3);
  expect(get(feed, '/api/market/coins?limit=-1')?.status).toBe(400);
  expect(get(feed, '/api/other')).toBeUndefined();
});
