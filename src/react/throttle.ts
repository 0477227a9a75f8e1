export interface Cancellable<Args extends unknown[]> {
  (...args: Args): void;
  /** Drops the call that is waiting, if there is one. */
  cancel(): void;
}

/** Calls `fn` at once, then at most `hz` times a second. The last call always gets through. */
export function throttle<Args extends unknown[]>(fn: (...args: Args) => void, hz: number): Cancellable<Args> {
  if (!(hz > 0)) throw new RangeError(`throttle needs a rate above 0 Hz, but got ${hz}.`);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: Args | undefined;

  function release(): void {
    const args = waiting;
    waiting = undefined;
    // Armed before the call, so that an `fn` that throws or calls back in still keeps to the rate.
    timer = args && setTimeout(release, 1000 / hz);
    if (args) fn(...args);
  }

  function throttled(...args: Args): void {
    waiting = args;
    if (timer === undefined) release();
  }

  throttled.cancel = (): void => {
    clearTimeout(timer);
    timer = waiting = undefined;
  };
  return throttled;
}
