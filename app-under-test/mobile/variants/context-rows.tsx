import { createContext, useContext, useEffect, useState, type PropsWithChildren, type ReactElement } from 'react';
import type { Variant } from '../src/parts/parts';
import { NO_PRICES, priceStore, type RecentPrices } from '../src/prices/price-store';
import { PriceFeed } from '../src/prices/PriceFeed';

const PricesContext = createContext(priceStore.snapshot());

function ContextPriceFeed({ children }: PropsWithChildren): ReactElement {
  const [prices, setPrices] = useState(() => priceStore.snapshot());
  useEffect(() => priceStore.subscribeToFlushes(() => setPrices(priceStore.snapshot())), []);
  return (
    <PricesContext value={prices}>
      <PriceFeed>{children}</PriceFeed>
    </PricesContext>
  );
}

function useContextPrices(coinId: string): RecentPrices {
  return useContext(PricesContext).get(coinId) ?? NO_PRICES;
}

/** All prices share one context, so any coin's tick renders every row's quote. */
export const contextRows: Variant = { PriceFeed: ContextPriceFeed, useRecentPrices: useContextPrices };
