import { useQuery } from '@tanstack/react-query';
import { useEffect, type PropsWithChildren, type ReactElement } from 'react';
import { fetchCoins } from '../src/api/coins';
import { useSettings } from '../src/launch/use-settings';
import type { Variant } from '../src/parts/parts';
import { ConnectionContext } from '../src/prices/connection-context';
import { priceStore } from '../src/prices/price-store';

// About the longest wait at which prices still pass for live.
const POLL_MS = 1000;
const STATUS = { pending: 'connecting', success: 'live', error: 'reconnecting' } as const;

function PollingPriceFeed({ children }: PropsWithChildren): ReactElement {
  const { feed, coins: limit } = useSettings();
  const { data: coins, status } = useQuery({
    queryKey: ['polled-coins', feed, limit],
    queryFn: ({ signal }) => fetchCoins(feed, limit, signal),
    refetchInterval: POLL_MS,
    retry: false,
  });

  useEffect(() => {
    if (coins) priceStore.apply(Object.fromEntries(coins.map(({ id, price }) => [id, price])));
  }, [coins]);

  return <ConnectionContext value={STATUS[status]}>{children}</ConnectionContext>;
}

/** No socket: the whole list is fetched again and again. */
export const polling: Variant = { PriceFeed: PollingPriceFeed };
