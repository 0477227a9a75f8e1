import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { throttle } from './throttle.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('passes the first call at once and the last one at the end of the interval', () => {
  const fn = vi.fn();
  const throttled = throttle(fn, 5);
  for (const value of [1, 2, 3]) throttled(value);
  expect(fn.mock.calls).toEqual([[1]]);
  vi.advanceTimersByTime(1000);
  expect(fn.mock.calls).toEqual([[1], [3]]);
  expect(vi.getTimerCount()).toBe(0);
});

test('holds the rate under a flood, even when the function throws', () => {
  const fn = vi.fn().mockImplementationOnce(() => {
    throw new Error('first call');
  });
  const throttled = throttle(fn, 5);
  expect(throttled).toThrow('first call');
  for (let ms = 0; ms < 1999; ms++) {
    throttled();
    vi.advanceTimersByTime(1);
  }
  expect(fn).toHaveBeenCalledTimes(10);
});

test('cancel drops the waiting call and leaves the function usable', () => {
  const fn = vi.fn();
  const throttled = throttle(fn, 5);
  throttled(1);
  throttled(2);
  throttled.cancel();
  vi.advanceTimersByTime(1000);
  throttled(3);
  expect(fn.mock.calls).toEqual([[1], [3]]);
});

test.each([0, -1, NaN])('refuses a rate of %d', (hz) => {
  expect(() => throttle(vi.fn(), hz)).toThrow(RangeError);
});
