import { expect, test } from 'vitest';
import { coinCatalogue } from './coins.js';
import { feedSettingsSchema } from './feed-settings.js';
import { openingPrices, ticksUntil, type Tick } from './ticks.js';

const ticks = (settings: object, untilMs: number): Tick[] => [
  ...ticksUntil(feedSettingsSchema.parse(settings), untilMs),
];

test('the largest catalogue has unique ids and symbols, in order of market cap', () => {
  const coins = coinCatalogue(50_000);
  expect(coins.slice(0, 3).map(({ id }) => id)).toEqual(['bitcoin', 'ethereum', 'solana']);
  expect(new Set(coins.map(({ id }) => id)).size).toBe(coins.length);
  expect(new Set(coins.map(({ symbol }) => symbol)).size).toBe(coins.length);
  expect(coins.every((coin, index) => index === 0 || coin.marketCap <= coins[index - 1]!.marketCap)).toBe(true);
  expect(coinCatalogue(100)).toEqual(coins.slice(0, 100));
});

test('a seed decides the ticks, and not the opening prices', () => {
  expect(ticks({ seed: 7 }, 500)).toEqual(ticks({ seed: 7 }, 500));
  expect(ticks({ seed: 7 }, 500)).not.toEqual(ticks({ seed: 8 }, 500));
  const [a, b] = [7, 8].map((seed) => openingPrices(feedSettingsSchema.parse({ seed })));
  expect(a).toEqual(b);
});

test('every tick changes the price, keeps its decimals and stays near the opening', () => {
  const settings = feedSettingsSchema.parse({});
  const opening = openingPrices(settings);
  const latest = new Map(opening);
  const wrong = ticks({}, 200_000).filter(({ coin, price }) => {
    const open = Number(opening.get(coin));
    const decimals = open >= 100 ? 2 : open >= 1 ? 4 : 6;
    const isSame = latest.get(coin) === price;
    latest.set(coin, price);
    return isSame || price.split('.')[1]?.length !== decimals || Math.abs(Number(price) / open - 1) > 0.21;
  });
  expect(wrong).toEqual([]);
});

test('the rate is exact, also when it does not divide a second', () => {
  expect(ticks({ ticksPerSecond: 7 }, 3_600_000)).toHaveLength(7 * 3600);
  expect(ticks({ ticksPerSecond: 0 }, Infinity)).toEqual([]);
});

test('each period ends with a burst', () => {
  const all = ticks({ ticksPerSecond: 100, bursts: { everySeconds: 2, seconds: 1, factor: 5 } }, 4000);
  const perSecond = [1, 2, 3, 4].map((second) => all.filter(({ atMs }) => Math.ceil(atMs / 1000) === second).length);
  expect(perSecond).toEqual([100, 500, 100, 500]);
});

test.each([
  ['skewed', 0.43],
  ['even', 0.02],
])('under the %s distribution the ten largest coins take %d of the ticks', (distribution, share) => {
  const leaders = new Set(coinCatalogue(10).map(({ id }) => id));
  expect(ticks({ distribution }, 50_000).filter(({ coin }) => leaders.has(coin)).length / 50_000).toBeCloseTo(share);
});

test.each([
  { tickPerSecond: 1 },
  { coins: 0 },
  { flushHz: -1 },
  { bursts: { everySeconds: 1, seconds: 2, factor: 2 } },
])('the settings %j are refused', (settings) => expect(feedSettingsSchema.safeParse(settings).success).toBe(false));
