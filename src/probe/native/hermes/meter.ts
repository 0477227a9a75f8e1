type Stats = Record<string, number> & { js_totalAllocatedBytes: number; js_numGCs: number };

type Turns = [fromMs: number, toMs: number][];

/** A number that is larger than this, or not whole, does not fit in a property, and is allocated. */
const LARGEST_SMALL = 2 ** 28 - 1;

function note(turns: Turns, fromMs: number, toMs: number): void {
  if (toMs !== fromMs) turns.push([fromMs, toMs]);
}

/** Reads Hermes's clock and heap, and keeps the host's turns apart from the app's. */
export class Meter {
  /** Taken before the replay's clock replaces it. */
  readonly now = Date.now;
  readonly hostTurns: Turns = [];
  readonly workletTurns: Turns = [];
  /**
   * A run is either timed or has its bytes counted, since whatever follows the clock moves those. The VM passes on no
   * arguments, so a flag with no other effect says which.
   */
  readonly isTimed: boolean;
  private readonly stats: () => Stats;
  private readonly hostBytes = new Float64Array(1);
  private isHost = false;
  private readonly fields: string[];
  private numberBytes = 0;
  /** What one reading allocates, besides its numbers. */
  private readingBytes = 0;

  constructor(internal: { getInstrumentedStats(): Stats; hasPromise(): boolean }) {
    this.isTimed = !internal.hasPromise();
    this.stats = internal.getInstrumentedStats;
    this.fields = Object.keys(this.stats());
    // The first tries also pay for the VM's own tables.
    for (let tries = 0; tries < 4; tries++) {
      const first = this.stats();
      const second = this.stats();
      first.js_numGCs = 0.1;
      const third = this.stats();
      const apart = second.js_totalAllocatedBytes - first.js_totalAllocatedBytes;
      this.numberBytes = third.js_totalAllocatedBytes - second.js_totalAllocatedBytes - apart;
      this.readingBytes = apart - this.numbersIn(second) * this.numberBytes;
    }
  }

  /** What the app has allocated so far. */
  appBytes(): number {
    const stats = this.stats();
    const bytes = stats.js_totalAllocatedBytes - (this.hostBytes[0] ?? 0);
    this.discount(stats.js_totalAllocatedBytes, stats);
    return bytes;
  }

  collections(): number {
    const stats = this.stats();
    this.discount(stats.js_totalAllocatedBytes, stats);
    return stats.js_numGCs;
  }

  /** Gives a function whose time and allocations are not the JavaScript thread's. */
  asHost<A, B, C, D, E, T>(
    work: (a: A, b: B, c: C, d: D, e: E) => T,
    turns = this.hostTurns,
  ): (a?: A, b?: B, c?: C, d?: D, e?: E) => T {
    const call = work as (...args: unknown[]) => T;
    // With no rest parameter, which would allocate before the first reading.
    return (a, b, c, d, e) => {
      if (this.isHost) return call(a, b, c, d, e);
      const from = this.isTimed ? this.now() : this.stats().js_totalAllocatedBytes;
      this.isHost = true;
      try {
        return call(a, b, c, d, e);
      } finally {
        this.isHost = false;
        if (this.isTimed) note(turns, from, this.now());
        else this.discount(from, this.stats());
      }
    };
  }

  /** Takes all from `fromBytes` to the end of a reading for the host's. */
  private discount(fromBytes: number, stats: Stats): void {
    const own = this.readingBytes + this.numbersIn(stats) * this.numberBytes;
    this.hostBytes[0] = (this.hostBytes[0] ?? 0) + stats.js_totalAllocatedBytes - fromBytes + own;
  }

  /** The collector's times are among them, so how many are allocated depends on the clock. */
  private numbersIn(stats: Stats): number {
    let count = 0;
    for (let at = this.fields.length - 1; at >= 0; at--) {
      const value = stats[this.fields[at] ?? ''] ?? 0;
      if (value % 1 !== 0 || value > LARGEST_SMALL) count++;
    }
    return count;
  }
}
