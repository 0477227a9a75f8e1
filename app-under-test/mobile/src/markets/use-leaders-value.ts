import { useSyncExternalStore } from 'react';
import type { Coin } from '../api/coins';
import { priceStore } from '../prices/price-store';

export const LEADERS = 10;

/** The combined market cap of the largest coins, at live prices. */
export function useLeadersValue(coins: readonly Coin[] | undefined): number | undefined {
  return useSyncExternalStore(priceStore.subscribeToFlushes, () => coins && liveValue(coins.slice(0, LEADERS)));
}

function liveValue(coins: readonly Coin[]): number {
  let total = 0;
  for (const { id, price, marketCap } of coins) total += (marketCap / price) * (priceStore.get(id).at(-1) ?? price);
  return total;
}
