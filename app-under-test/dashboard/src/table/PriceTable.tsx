import { memo, useMemo, useState, type ReactElement } from 'react';
import type { Ticker } from '../market/ticker.js';
import { PriceRow } from './PriceRow.js';
import { nextSort, sortTickers, type Sort, type SortKey } from './sort.js';

const COLUMNS: { key: SortKey; label: string }[] = [
  { key: 'name', label: 'Coin' },
  { key: 'price', label: 'Price, USD' },
  { key: 'change', label: '24h' },
  { key: 'market-cap', label: 'Market cap' },
  { key: 'volume', label: 'Volume' },
];

interface Props {
  tickers: Ticker[];
  selected: Ticker | undefined;
  onSelect: (ticker: Ticker) => void;
}

export const PriceTable = memo(function PriceTable({ tickers, selected, onSelect }: Props): ReactElement {
  const [sort, setSort] = useState<Sort>({ key: 'market-cap', direction: 'descending' });
  // Sorted when asked and not on each tick, or rows would jump away from under the pointer.
  const rows = useMemo(() => sortTickers(tickers, sort), [tickers, sort]);

  return (
    <div className="h-140 min-h-0 overflow-hidden rounded-2xl border border-line bg-card lg:col-span-3 lg:h-auto">
      <div data-testid="price-table" className="h-full scroll-pt-11 overflow-auto bg-card contain-strict">
        <div role="table" aria-label="Live prices" className="min-w-xl text-sm">
          <div role="row" className="sticky top-0 z-10 coin-columns h-11 border-b border-line bg-card px-5">
            {COLUMNS.map(({ key, label }) => (
              <div
                key={key}
                role="columnheader"
                aria-sort={sort.key === key ? sort.direction : undefined}
                className="text-right text-xs font-semibold text-muted first:text-left"
              >
                <button
                  data-testid={`sort-${key}`}
                  className={
                    sort.key === key ? 'cursor-pointer py-3 text-accent' : 'cursor-pointer py-3 hover:text-ink'
                  }
                  onClick={() => setSort(nextSort(sort, key))}
                >
                  {label}
                  {sort.key === key && <span aria-hidden>{sort.direction === 'ascending' ? ' ↑' : ' ↓'}</span>}
                </button>
              </div>
            ))}
          </div>
          {rows.map((ticker) => (
            <PriceRow key={ticker.coin.id} ticker={ticker} selected={ticker === selected} onSelect={onSelect} />
          ))}
        </div>
      </div>
    </div>
  );
});
