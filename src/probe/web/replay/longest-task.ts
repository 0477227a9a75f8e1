import type { VirtualClock } from '../../clock/virtual-clock.js';
import { realNow } from './real-time.js';

/** Times the longest stretch in which an input would have had to wait. */
export class LongestTask {
  private longestMs = 0;
  private from: { ms: number; virtualMs: number } | undefined;
  private isScheduler = false;

  constructor(private readonly clock: VirtualClock) {}

  /** A task's microtasks have run by the time that the next is asked for, so they are a part of it. */
  *time(tasks: Iterable<() => void>): Generator<() => void> {
    for (const task of tasks) {
      this.begin();
      yield task;
      this.end();
      this.isScheduler = false;
    }
  }

  /** React's scheduler runs on messages, and reads the clock wherever it could yield. On a replay's clock it seldom does. */
  mayYield(): void {
    this.isScheduler = this.from !== undefined;
  }

  clockWasRead(): void {
    if (!this.isScheduler) return;
    this.end();
    this.begin();
  }

  take(): number {
    const { longestMs } = this;
    this.longestMs = 0;
    return longestMs;
  }

  private begin(): void {
    this.from = { ms: realNow(), virtualMs: this.clock.spunMs };
  }

  private end(): void {
    const { from, clock } = this;
    if (from) this.longestMs = Math.max(this.longestMs, realNow() - from.ms + clock.spunMs - from.virtualMs);
    this.from = undefined;
  }
}
