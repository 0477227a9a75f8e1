export interface MergingBuffer<Update> {
  add(update: Update): void;
  /** Drops what is pending and stops the timer. */
  dispose(): void;
}

/**
 * Merges updates and hands them on at most `flushHz` times a second, or one by one at 0 Hz.
 * An update after a quiet period goes out at once, so a feed that is already throttled is not delayed twice.
 */
export function createMergingBuffer<Update>(
  flushHz: number,
  merge: (pending: Update, next: Update) => Update,
  flush: (update: Update) => void,
): MergingBuffer<Update> {
  let pending: Update | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;

  function dispose(): void {
    clearInterval(timer);
    timer = undefined;
    pending = undefined;
  }

  function flushPending(): void {
    if (pending === undefined) return dispose();
    const update = pending;
    pending = undefined;
    flush(update);
  }

  function add(update: Update): void {
    if (timer !== undefined) {
      pending = pending === undefined ? update : merge(pending, update);
      return;
    }
    if (flushHz > 0) timer = setInterval(flushPending, 1000 / flushHz);
    flush(update);
  }

  return { add, dispose };
}
