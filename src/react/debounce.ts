import type { Cancellable } from './throttle.js';

/** Calls `fn` with the latest arguments once no call has come for `waitMs`. */
export function debounce<Args extends unknown[]>(fn: (...args: Args) => void, waitMs: number): Cancellable<Args> {
  if (!(waitMs >= 0)) throw new RangeError(`debounce needs a wait of 0 ms or more, but got ${waitMs}.`);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function debounced(...args: Args): void {
    clearTimeout(timer);
    timer = setTimeout(() => fn(...args), waitMs);
  }

  debounced.cancel = (): void => clearTimeout(timer);
  return debounced;
}
