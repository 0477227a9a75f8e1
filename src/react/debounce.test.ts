import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { debounce } from './debounce.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('waits for silence, then passes the latest arguments', () => {
  const fn = vi.fn();
  const debounced = debounce(fn, 100);
  for (const query of ['b', 'bi', 'bit']) {
    debounced(query);
    vi.advanceTimersByTime(99);
  }
  expect(fn).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(fn.mock.calls).toEqual([['bit']]);
});

test('cancel drops the waiting call', () => {
  const fn = vi.fn();
  const debounced = debounce(fn, 100);
  debounced();
  debounced.cancel();
  vi.advanceTimersByTime(1000);
  expect(fn).not.toHaveBeenCalled();
});

test.each([-1, NaN])('refuses a wait of %d', (waitMs) => {
  expect(() => debounce(vi.fn(), waitMs)).toThrow(RangeError);
});
