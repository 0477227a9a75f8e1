import { useWebSocket, type ConnectionStatus } from 'cv-bench/react';
import { useSettings } from '../launch/use-settings';
import { parsePriceMessage, type Prices } from './price-message';
import { priceStore } from './price-store';

// A message holds only the coins that changed, so keeping just the last one would lose the others' ticks.
const merge = (pending: Prices, next: Prices): Prices => Object.assign(pending, next);

/** Streams every coin's price into the store. */
export function useLivePrices(flushHz: number): ConnectionStatus {
  const { feed, heartbeatMs } = useSettings();
  return useWebSocket(`${feed.replace(/^http/, 'ws')}/ws/prices`, {
    parse: parsePriceMessage,
    merge,
    onFlush: priceStore.apply,
    flushHz,
    heartbeatMs,
  });
}
