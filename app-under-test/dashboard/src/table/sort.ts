import type { Ticker } from '../market/ticker.js';

const ascending = {
  name: (a, b) => a.coin.name.localeCompare(b.coin.name, 'en'),
  price: (a, b) => a.price - b.price,
  change: (a, b) => a.changePercent - b.changePercent,
  'market-cap': (a, b) => a.coin.marketCap - b.coin.marketCap,
  volume: (a, b) => a.coin.volume24h - b.coin.volume24h,
} satisfies Record<string, (a: Ticker, b: Ticker) => number>;

export type SortKey = keyof typeof ascending;

export interface Sort {
  key: SortKey;
  direction: 'ascending' | 'descending';
}

export function nextSort(current: Sort, key: SortKey): Sort {
  const descending = current.key === key ? current.direction === 'ascending' : key !== 'name';
  return { key, direction: descending ? 'descending' : 'ascending' };
}

export function sortTickers(tickers: Ticker[], { key, direction }: Sort): Ticker[] {
  const compare = ascending[key];
  return tickers.toSorted(direction === 'ascending' ? compare : (a, b) => compare(b, a));
}
