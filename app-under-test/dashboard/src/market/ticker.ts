import type { Coin } from './api.js';

const HISTORY_MS = 60_000;
// Keeps a chart to 300 points at any flush rate.
const POINT_MS = 200;

export interface PricePoint {
  timeMs: number;
  price: number;
}

/** One coin's live price. Components subscribe to the coin they show, so a tick renders nothing else. */
export class Ticker {
  readonly history: PricePoint[];
  private readonly listeners = new Set<() => void>();
  private readonly openingPrice: number;
  private latest: PricePoint;

  constructor(
    readonly coin: Coin,
    nowMs: number,
  ) {
    this.openingPrice = coin.price / (1 + coin.change24h / 100);
    this.latest = { timeMs: nowMs, price: coin.price };
    this.history = [this.latest];
  }

  get price(): number {
    return this.latest.price;
  }

  get changePercent(): number {
    return (this.price / this.openingPrice - 1) * 100;
  }

  readonly getLatest = (): PricePoint => this.latest;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  update(price: number, nowMs: number): void {
    if (price === this.price || !Number.isFinite(price)) return;
    const { history } = this;
    const samePoint = Math.floor(nowMs / POINT_MS) === Math.floor(this.latest.timeMs / POINT_MS);
    if (samePoint && history.length > 1) history.pop();
    this.latest = { timeMs: nowMs, price };
    history.push(this.latest);
    while (history[0] && history[0].timeMs < nowMs - HISTORY_MS) history.shift();
    for (const listener of this.listeners) listener();
  }
}
