import { memo, useSyncExternalStore, type ReactElement } from 'react';
import { CoinBadge } from '../CoinBadge.js';
import { formatDollars, formatPercent, formatPrice } from '../format.js';
import type { Ticker } from '../market/ticker.js';

interface Props {
  ticker: Ticker;
  selected: boolean;
  onSelect: (ticker: Ticker) => void;
}

export const PriceRow = memo(function PriceRow({ ticker, selected, onSelect }: Props): ReactElement {
  const { coin } = ticker;
  return (
    <div
      role="row"
      aria-current={selected}
      data-testid={`price-row-${coin.id}`}
      className="coin-columns h-12 cursor-pointer border-b border-line px-5 text-right tabular-nums contain-strict hover:bg-page aria-[current=true]:bg-selected"
      onClick={() => onSelect(ticker)}
    >
      <div role="rowheader">
        {/* For the keyboard: its click bubbles to the row. */}
        <button className="flex w-full cursor-pointer items-center gap-2.5">
          <CoinBadge symbol={coin.symbol} />
          <span className="truncate font-semibold">{coin.name}</span>
          <span className="text-xs text-muted uppercase">{coin.symbol}</span>
        </button>
      </div>
      <LiveCells ticker={ticker} />
      <div role="cell" className="text-muted">
        {formatDollars(coin.marketCap)}
      </div>
      <div role="cell" className="text-muted">
        {formatDollars(coin.volume24h)}
      </div>
    </div>
  );
});

// Apart from the row, so that a tick renders two cells and nothing else.
const LiveCells = memo(function LiveCells({ ticker }: { ticker: Ticker }): ReactElement {
  const { price } = useSyncExternalStore(ticker.subscribe, ticker.getLatest);
  const change = ticker.changePercent;
  return (
    <>
      <div role="cell" className="h-5 font-medium contain-strict">
        {formatPrice(price)}
      </div>
      <div role="cell" className={change < 0 ? 'h-5 text-loss contain-strict' : 'h-5 text-gain contain-strict'}>
        {formatPercent(change)}
      </div>
    </>
  );
});
