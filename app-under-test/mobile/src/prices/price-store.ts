import type { Prices } from './price-message';

/** A coin's last prices, oldest first. Empty until it trades, and a new array after each change. */
export type RecentPrices = readonly number[];

type Listener = () => void;

export const NO_PRICES: RecentPrices = [];
const KEPT_PRICES = 32;

/** Keeps prices outside React, so that a flush renders only the components whose coin moved. */
export class PriceStore {
  private readonly recent = new Map<string, RecentPrices>();
  private readonly coinListeners = new Map<string, Set<Listener>>();
  private readonly flushListeners = new Set<Listener>();

  get(coinId: string): RecentPrices {
    return this.recent.get(coinId) ?? NO_PRICES;
  }

  snapshot(): ReadonlyMap<string, RecentPrices> {
    return new Map(this.recent);
  }

  readonly apply = (prices: Prices): void => {
    for (const [coinId, price] of Object.entries(prices)) {
      const before = this.get(coinId);
      if (before.at(-1) === price) continue;
      this.recent.set(coinId, [...before.slice(1 - KEPT_PRICES), price]);
      this.coinListeners.get(coinId)?.forEach((listener) => listener());
    }
    this.flushListeners.forEach((listener) => listener());
  };

  subscribeToCoin(coinId: string, listener: Listener): () => void {
    const listeners = this.coinListeners.get(coinId) ?? new Set();
    this.coinListeners.set(coinId, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  readonly subscribeToFlushes = (listener: Listener): (() => void) => {
    this.flushListeners.add(listener);
    return () => this.flushListeners.delete(listener);
  };
}

export const priceStore: PriceStore = new PriceStore();
