import type { FeedSettings } from './feed-settings.js';
import { Market } from './market.js';
import type { PriceWalk } from './price-walk.js';

/** All that a restart begins again. Times are source times, and Infinity means never. */
export class FeedTimeline {
  readonly market: Market;
  link: LinkState = 'up';
  /** The coins that moved since the last flush, each with the time of its latest tick. */
  readonly #moved = new Map<PriceWalk, number>();
  readonly #linkChanges: LinkChange[];
  #flushes = 0;

  constructor(
    private readonly settings: FeedSettings,
    private readonly startMs: number,
  ) {
    this.market = new Market(settings);
    this.#linkChanges = linkChanges(settings.outages);
  }

  get nextTickMs(): number {
    return this.startMs + this.market.nextTickMs;
  }

  get nextFlushMs(): number {
    const { flushHz, ticksPerSecond } = this.settings;
    return flushHz > 0 && ticksPerSecond > 0 ? this.startMs + ((this.#flushes + 1) * 1000) / flushHz : Infinity;
  }

  get nextLinkChangeMs(): number {
    return this.startMs + (this.#linkChanges[0]?.atMs ?? Infinity);
  }

  passTick(): void {
    const atMs = this.nextTickMs;
    this.#moved.set(this.market.tick(), atMs);
  }

  passFlush(): void {
    this.#flushes++;
  }

  passLinkChange(): void {
    this.link = this.#linkChanges.shift()?.state ?? 'up';
  }

  takeMoved(): [walk: PriceWalk, atMs: number][] {
    const moved = [...this.#moved];
    this.#moved.clear();
    return moved;
  }
}

export type LinkState = 'up' | 'silence' | 'drop';

export interface LinkChange {
  atMs: number;
  state: LinkState;
}

/** Outages as changes of state in time order. Where they overlap, a drop wins. */
function linkChanges(outages: FeedSettings['outages'] = []): LinkChange[] {
  const spans = outages.map(({ atSeconds, seconds, kind }) => ({
    kind,
    fromMs: atSeconds * 1000,
    untilMs: atSeconds * 1000 + seconds * 1000,
  }));
  const edges = new Set(spans.flatMap(({ fromMs, untilMs }) => [fromMs, untilMs]));
  return [...edges]
    .sort((a, b) => a - b)
    .map((atMs) => {
      const active = spans.filter(({ fromMs, untilMs }) => fromMs <= atMs && atMs < untilMs);
      if (active.length === 0) return { atMs, state: 'up' };
      return { atMs, state: active.some(({ kind }) => kind === 'drop') ? 'drop' : 'silence' };
    });
}
