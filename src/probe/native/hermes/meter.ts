interface Stats {
  js_totalAllocatedBytes: number;
  js_numGCs: number;
}

/** Reads Hermes's clock and heap, and keeps the host's turns apart from the app's. */
export class Meter {
  readonly hostTurns: [number, number][] = [];
  /** Taken before the replay's clock replaces it. */
  readonly now = Date.now;
  readonly stats: () => Stats;
  /** What one reading allocates. */
  private readonly readingBytes: number;
  private hostBytes = 0;
  private isHost = false;

  constructor(internal: { getInstrumentedStats(): Stats }) {
    this.stats = internal.getInstrumentedStats;
    const [, first = 0, second = 0] = [0, 1, 2].map(() => this.stats().js_totalAllocatedBytes);
    this.readingBytes = second - first;
  }

  get appBytes(): number {
    return this.stats().js_totalAllocatedBytes - this.hostBytes;
  }

  /** Gives a function whose time and allocations are the host's. */
  asHost<A, B, C, D, E, T>(work: (a: A, b: B, c: C, d: D, e: E) => T): (a?: A, b?: B, c?: C, d?: D, e?: E) => T {
    const call = work as (...args: unknown[]) => T;
    // With no rest parameter, which would allocate before the first reading.
    return (a, b, c, d, e) => {
      if (this.isHost) return call(a, b, c, d, e);
      const fromMs = this.now();
      const fromBytes = this.stats().js_totalAllocatedBytes;
      this.isHost = true;
      try {
        return call(a, b, c, d, e);
      } finally {
        this.isHost = false;
        const toMs = this.now();
        if (toMs !== fromMs) this.hostTurns.push([fromMs, toMs]);
        this.hostBytes += this.stats().js_totalAllocatedBytes - fromBytes + this.readingBytes;
      }
    };
  }
}
