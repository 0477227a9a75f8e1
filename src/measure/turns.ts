/**
 * Lets replays take turns every few frames, so that whatever the machine does, it does to all of them.
 * Every other round runs in the reverse order of the one before, and the rest are shuffled.
 */
export class Turns {
  private readonly waiting = new Map<number, () => void>();
  private readonly playing: Set<number>;
  private round: number[] = [];
  private lastRound: number[] | undefined;
  private holder: number | undefined;
  private framesLeft = 0;

  constructor(
    sides: number,
    private readonly random: () => number,
    private readonly framesPerTurn = 3,
  ) {
    this.playing = new Set(Array.from({ length: sides }, (_, side) => side));
  }

  /** Resolves when this side may run its next frame. Nobody's first turn comes until all have asked. */
  take(side: number): Promise<void> {
    if (this.holder === side && this.framesLeft-- > 0) return Promise.resolve();
    return new Promise((resolve) => {
      this.waiting.set(side, resolve);
      this.handOver();
    });
  }

  /** This side has finished or failed. */
  leave(side: number): void {
    this.playing.delete(side);
    this.handOver();
  }

  private handOver(): void {
    if (this.playing.size === 0 || this.waiting.size < this.playing.size) return;
    do {
      if (this.round.length === 0) this.round = this.nextRound();
      this.holder = this.round.shift() ?? 0;
    } while (!this.playing.has(this.holder));
    this.framesLeft = this.framesPerTurn - 1;
    this.waiting.get(this.holder)?.();
    this.waiting.delete(this.holder);
  }

  private nextRound(): number[] {
    const mirrored = this.lastRound?.toReversed();
    const shuffled = [...this.playing].map((side) => ({ side, key: this.random() })).sort((a, b) => a.key - b.key);
    this.lastRound = mirrored ? undefined : shuffled.map(({ side }) => side);
    return mirrored ?? [...(this.lastRound ?? [])];
  }
}
