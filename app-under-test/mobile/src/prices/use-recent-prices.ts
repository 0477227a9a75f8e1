import { useCallback, useSyncExternalStore } from 'react';
import { priceStore, type RecentPrices } from './price-store';

export function useRecentPrices(coinId: string): RecentPrices {
  const subscribe = useCallback((listener: () => void) => priceStore.subscribeToCoin(coinId, listener), [coinId]);
  return useSyncExternalStore(subscribe, () => priceStore.get(coinId));
}
