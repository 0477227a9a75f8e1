import { describe, expect, it } from 'vitest';
import { feedSettingsSchema } from '../../../../server/feed-settings.js';
import { openingPrices, ticksUntil } from '../../../../server/ticks.js';
import { quantile } from '../../../analyse/stats/describe.js';
import type { TextChange } from '../../../probe/protocol.js';
import { tickToPaintDelays } from './tick-to-paint.js';

const settings = feedSettingsSchema.parse({});
const ticksOf = (coin: string) => [...ticksUntil(settings, 1000)].filter((tick) => tick.coin === coin);
const shown = (price: string) => `$${Number(price).toLocaleString('en-US', { minimumFractionDigits: 2 })}`;

it('gives a delay for every tick between two prices that were shown', () => {
  const [before, ...painted] = ticksOf('bitcoin').slice(0, 4);
  const paintedAtMs = painted.at(-1)!.atMs + 0.5;
  const delays = tickToPaintDelays(settings, [[paintedAtMs, shown(before!.price), shown(painted.at(-1)!.price)]]);
  expect(delays).toEqual(painted.map(({ atMs }) => Math.round(paintedAtMs - atMs)));
});

it('ignores a row that was recycled for another coin, and text that is no price', () => {
  const recycled: [number, string, string] = [
    900,
    shown(ticksOf('bitcoin')[0]!.price),
    shown(ticksOf('ethereum')[1]!.price),
  ];
  expect(tickToPaintDelays(settings, [recycled, [950, '12 up', '13 up']])).toEqual([]);
});

describe('over half a minute of a recycling list that is painted five times a second', () => {
  const [FLUSH_MS, PAINT_MS, ROWS] = [200, 30, 12];
  const opening = openingPrices(settings);
  const ticks = [...ticksUntil(settings, 30_000)];
  const byCap = [...opening.keys()];
  // Neighbours then have nearly the same price, so a recycled row looks most like a tick.
  const byPrice = byCap.toSorted((a, b) => Number(opening.get(a)) - Number(opening.get(b)));

  /** The list moves by `step` rows at every fifth flush. `truth` has the delay of each tick that a row went through. */
  function scroll(order: string[], step: number, textOf: (price: string, coin: string) => string) {
    const [changes, truth]: [TextChange[], number[]] = [[], []];
    const prices = new Map(opening);
    const coinsAt = (flush: number) =>
      Array.from({ length: ROWS }, (_, row) => order[(Math.floor(flush / 5) * step + row) % order.length]!);
    for (let flush = 1; flush <= 150; flush++) {
      const [earlier, paintedAtMs] = [coinsAt(flush - 1), flush * FLUSH_MS + PAINT_MS];
      const before = earlier.map((coin) => textOf(prices.get(coin)!, coin));
      const flushed = ticks.slice((flush - 1) * FLUSH_MS, flush * FLUSH_MS);
      for (const { coin, price } of flushed) prices.set(coin, price);
      coinsAt(flush).forEach((coin, row) => {
        changes.push([paintedAtMs, before[row]!, textOf(prices.get(coin)!, coin)]);
        if (coin === earlier[row])
          truth.push(...flushed.filter((tick) => tick.coin === coin).map(({ atMs }) => paintedAtMs - atMs));
      });
    }
    return { delays: tickToPaintDelays(settings, changes), truth };
  }

  it.each([
    ['market cap', byCap, 3],
    ['price', byPrice.slice(-150), 1],
  ])('finds the true delay when the list is sorted by %s', (_, order, step) => {
    const { delays, truth } = scroll(order, step, (price) => `$${price}`);
    expect(Math.max(...delays)).toBeLessThanOrEqual(FLUSH_MS + PAINT_MS);
    expect(Math.abs(quantile(delays, 0.95) - quantile(truth, 0.95))).toBeLessThan(10);
  });

  const drift = (price: string, coin: string) => Number(price) / Number(opening.get(coin));
  it.each<[string, (price: string, coin: string) => string]>([
    ['percentages', (price, coin) => `+${(100 * drift(price, coin) - 92.9).toFixed(2)}%`],
    ['abbreviated amounts', (price, coin) => `$${(145 * drift(price, coin)).toFixed(2)}M`],
    ['counters', (price, coin) => String(Math.round(64_000 * drift(price, coin)))],
  ])('takes no %s for prices', (_, textOf) => expect(scroll(byCap, 3, textOf).delays).toEqual([]));
});
