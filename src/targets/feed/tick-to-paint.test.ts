import { expect, it } from 'vitest';
import { feedSettingsSchema } from '../../../server/feed-settings.js';
import { ticksUntil } from '../../../server/ticks.js';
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
