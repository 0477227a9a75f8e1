import { memo, useSyncExternalStore, type ReactElement } from 'react';
import { CoinBadge } from '../CoinBadge.js';
import { formatPercent, formatPrice } from '../format.js';
import type { Ticker } from '../market/ticker.js';
import { PriceChart } from './PriceChart.js';

export const ChartCard = memo(function ChartCard({ ticker }: { ticker: Ticker }): ReactElement {
  const { name, symbol } = ticker.coin;
  return (
    <section className="flex flex-1 flex-col gap-3 rounded-2xl border border-line bg-card p-5">
      <h2 className="flex items-center gap-2.5 font-semibold">
        <CoinBadge symbol={symbol} />
        {name}
        <span className="text-xs font-normal text-muted uppercase">{symbol} / USD</span>
      </h2>
      <Quote ticker={ticker} />
      <PriceChart ticker={ticker} />
    </section>
  );
});

function Quote({ ticker }: { ticker: Ticker }): ReactElement {
  const { price } = useSyncExternalStore(ticker.subscribe, ticker.getLatest);
  const change = ticker.changePercent;
  return (
    <p className="flex h-10 items-baseline gap-3 tabular-nums contain-strict">
      <span className="text-3xl font-bold tracking-tight">{formatPrice(price)}</span>
      <span className={change < 0 ? 'text-sm font-semibold text-loss' : 'text-sm font-semibold text-gain'}>
        {formatPercent(change)}
      </span>
      <span className="text-xs text-muted">in 24h</span>
    </p>
  );
}
