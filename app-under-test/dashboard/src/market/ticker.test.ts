import { expect, test, vi } from 'vitest';
import { Ticker } from './ticker.js';

const coin = { id: 'bitcoin', symbol: 'BTC', name: 'Bitcoin', price: 110, change24h: 10, marketCap: 1, volume24h: 1 };

test('moves the day’s change with the price, and is silent when the price stands still', () => {
  const ticker = new Ticker(coin, 0);
  const listener = vi.fn();
  ticker.subscribe(listener);
  for (const price of [95, 95, NaN]) ticker.update(price, 1000);
  expect(ticker.changePercent).toBeCloseTo(-5);
  expect(listener).toHaveBeenCalledOnce();
});

test('keeps a bounded minute of history under a flood', () => {
  const ticker = new Ticker(coin, 0);
  for (let nowMs = 1; nowMs < 120_000; nowMs++) ticker.update(nowMs, nowMs);
  expect(ticker.history.length).toBeLessThanOrEqual(301);
  expect(ticker.history[0]!.timeMs).toBe(59_999);
  expect(ticker.history.at(-1)!.price).toBe(119_999);
});
