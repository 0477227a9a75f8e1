import type { Source } from './source.js';

/** Waking between flushes spreads the making of ticks, which would otherwise all delay the flush. */
const LONGEST_SLEEP_MS = 50;
/** A source too heavy for the machine falls behind, instead of starving the event loop. */
const LONGEST_TURN_MS = 100;
const SLICE_MS = 10;

/** Drives a source in real time. Every wake reads the clock anew, so late timers never add up to drift. */
export class Pacer {
  readonly startedAtMs = performance.now();
  #reachedMs = 0;
  #maxLagMs = 0;
  #timer: NodeJS.Timeout | undefined;
  #wakeAtMs = Infinity;
  #stopped = false;

  constructor(readonly source: Source) {
    this.#schedule();
  }

  /** Sends all that is due, and returns the source time that it aimed for. */
  catchUp(): number {
    const targetMs = this.#clockMs();
    if (this.#stopped) return targetMs;
    const dueMs = this.source.nextDueMs() ?? targetMs;
    do {
      this.#reachedMs = Math.min(targetMs, this.#reachedMs + SLICE_MS);
      this.source.advanceTo(this.#reachedMs);
    } while (this.#reachedMs < targetMs && this.#clockMs() - targetMs < LONGEST_TURN_MS);
    if (dueMs < targetMs) this.#maxLagMs = Math.max(this.#maxLagMs, this.#clockMs() - dueMs);
    this.#schedule();
    return targetMs;
  }

  /** Uses the source as of now. The action may make something due sooner, so the timer is set again. */
  act<Result>(action: (source: Source) => Result): Result {
    this.catchUp();
    const result = action(this.source);
    this.#schedule();
    return result;
  }

  /** The worst lateness since the previous call. */
  takeMaxLagMs(): number {
    const lagMs = this.#maxLagMs;
    this.#maxLagMs = 0;
    return lagMs;
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
  }

  #clockMs(): number {
    return performance.now() - this.startedAtMs;
  }

  #schedule(): void {
    const wakeAtMs = Math.min(this.source.nextDueMs() ?? Infinity, this.#reachedMs + LONGEST_SLEEP_MS);
    if (this.#stopped || wakeAtMs >= this.#wakeAtMs) return;
    clearTimeout(this.#timer);
    this.#wakeAtMs = wakeAtMs;
    this.#timer = setTimeout(this.#wake, Math.max(1, Math.ceil(wakeAtMs - this.#clockMs())));
  }

  readonly #wake = (): void => {
    this.#wakeAtMs = Infinity;
    this.catchUp();
  };
}
