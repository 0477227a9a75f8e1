import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { feedSettingsSchema } from './feed-settings.js';
import { createFeed } from './feed.js';
import { Pacer } from './pacer.js';

const pacerFor = (settings: object): Pacer => new Pacer(createFeed(feedSettingsSchema.parse(settings), { epochMs: 0 }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test.each([
  [0, 1000],
  [5, 20],
])('at %d Hz it keeps the rate with %d wakes a second', (flushHz, wakes) => {
  const pacer = pacerFor({ ticksPerSecond: 10_000, flushHz });
  const catchUp = vi.spyOn(pacer, 'catchUp');
  vi.advanceTimersByTime(1000);
  expect(pacer.source.totals().ticks).toBe(10_000);
  expect(catchUp).toHaveBeenCalledTimes(wakes);
  pacer.stop();
  expect(vi.getTimerCount()).toBe(0);
});

test('a stall loses no tick, and is reported once', () => {
  const pacer = pacerFor({});
  vi.spyOn(performance, 'now').mockReturnValue(pacer.startedAtMs + 700);
  pacer.catchUp();
  expect(pacer.source.totals().ticks).toBe(700);
  expect([pacer.takeMaxLagMs(), pacer.takeMaxLagMs()]).toEqual([500, 0]);
});

test('a source too heavy for the machine falls behind instead of holding the event loop', () => {
  const pacer = pacerFor({});
  let nowMs = pacer.startedAtMs + 60_000;
  vi.spyOn(performance, 'now').mockImplementation(() => (nowMs += 20));
  pacer.catchUp();
  expect(pacer.source.totals().ticks).toBeLessThan(100);
  expect(pacer.takeMaxLagMs()).toBeGreaterThan(59_000);
});
