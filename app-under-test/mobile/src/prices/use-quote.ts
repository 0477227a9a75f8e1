import { parts } from '../parts/parts';
import type { RecentPrices } from './price-store';

export interface Quote {
  price: number;
  /** Over 24 hours, as a fraction. */
  change: number;
  /** Since launch, starting from the listed price while the coin has traded only once. */
  trend: RecentPrices;
}

/** Brings a coin's REST figures up to date with the feed. */
export function useQuote(coinId: string, listedPrice: number, listedChangePercent: number): Quote {
  const recent = parts.useRecentPrices(coinId);
  const price = recent.at(-1) ?? listedPrice;
  const openPrice = listedPrice / (1 + listedChangePercent / 100);
  return { price, change: price / openPrice - 1, trend: recent.length > 1 ? recent : [listedPrice, price] };
}
