import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { coinCatalogue } from './coins.js';
import { feedSettingsSchema, type FeedSettings } from './feed-settings.js';
import { createFeed } from './feed.js';
import { FakePeer } from './peer.fixture.js';
import { CONFLATE_ABOVE_BYTES, DROP_ABOVE_BYTES, DROP_AFTER_MS } from './slow-clients.js';
import { ticksUntil } from './ticks.js';

const SEEDED = { seed: 1, numRuns: 100 };
const END_MS = 3000;
const ids = coinCatalogue(12).map(({ id }) => id);
const anyCuts = fc.array(fc.double({ min: 0, max: END_MS - 1000, noNaN: true })).map((ms) => ms.sort((a, b) => a - b));
const anySettings = fc
  .record({
    ticksPerSecond: fc.integer({ min: 1, max: 500 }),
    coins: fc.integer({ min: 1, max: 10 }),
    flushHz: fc.constantFrom(0, 1, 5, 7, 60),
    seed: fc.nat(),
    bursts: fc.constantFrom(undefined, { everySeconds: 0.7, seconds: 0.2, factor: 3 }),
    outages: fc.constantFrom(undefined, [{ atSeconds: 0.5, seconds: 0.6, kind: 'silence' }]),
  })
  .map((settings) => feedSettingsSchema.parse(settings));

function play(settings: FeedSettings, cutsMs: number[]) {
  const feed = createFeed(settings, { epochMs: 0 });
  const peers = ['/ws/prices', '/prices?assets=bitcoin'].map((url) => new FakePeer(feed, url));
  for (const ms of [...cutsMs, END_MS]) feed.advanceTo(ms);
  return { sent: peers.map(({ sent }) => sent), totals: feed.totals() };
}

test('how time is sliced changes nothing', () => {
  const property = fc.property(anySettings, anyCuts, (settings, cutsMs) => {
    expect(play(settings, cutsMs)).toEqual(play(settings, []));
  });
  fc.assert(property, SEEDED);
});

test('a client ends with the last price of its own coins, however often it stalls', () => {
  const property = fc.property(anySettings, anyCuts, fc.subarray(ids), (settings, cutsMs, wanted) => {
    const feed = createFeed(settings, { epochMs: 0 });
    new FakePeer(feed, '/prices');
    const peer = new FakePeer(feed, `/prices?assets=${wanted.join(',')}`);
    for (const ms of cutsMs) {
      const sentBefore = peer.sent.length;
      peer.buffered = peer.buffered ? 0 : CONFLATE_ABOVE_BYTES + 1;
      feed.advanceTo(ms);
      if (peer.buffered) expect(peer.sent).toHaveLength(sentBefore);
    }
    peer.buffered = 0;
    feed.advanceTo(END_MS);

    const ticks = [...ticksUntil(settings, END_MS)].filter(({ coin }) => wanted.includes(coin));
    const held = Object.assign({}, ...peer.messages.map((data) => JSON.parse(String(data))));
    expect(held).toEqual(Object.fromEntries(ticks.map(({ coin, price }) => [coin, price])));
  });
  fc.assert(property, SEEDED);
});

test('a flush is serialised once per distinct subscription', () => {
  const shape = vi.fn((ticks: unknown) => ticks);
  const feed = createFeed(feedSettingsSchema.parse({}), { epochMs: 0, shape });
  for (const coins of ['bitcoin,solana', 'solana,bitcoin', 'bitcoin', 'bitcoin']) {
    new FakePeer(feed, `/ws/shaped?coins=${coins}`);
  }
  feed.advanceTo(200);
  expect(shape).toHaveBeenCalledTimes(2);
  expect(feed.totals().messages).toBe(4);
});

test.each([
  [DROP_ABOVE_BYTES + 1, 200],
  [CONFLATE_ABOVE_BYTES + 1, 200 + DROP_AFTER_MS],
])('a client stuck with %d bytes is dropped at %d ms, and the others go on', (buffered, atMs) => {
  const feed = createFeed(feedSettingsSchema.parse({}), { epochMs: 0 });
  const [stuck, healthy] = [new FakePeer(feed, '/prices'), new FakePeer(feed, '/prices')];
  stuck.buffered = buffered;
  feed.advanceTo(40_000);
  expect([stuck.sent, stuck.closed]).toEqual([[], { code: 1013, atMs }]);
  expect(healthy.sent).toHaveLength(200);
  expect(feed.totals().droppedClients).toBe(1);
});
