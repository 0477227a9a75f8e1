import { useSyncExternalStore, type ReactElement } from 'react';
import { formatPrice } from '../format.js';
import type { Ticker } from '../market/ticker.js';
import { plot } from './plot.js';

export function PriceChart({ ticker }: { ticker: Ticker }): ReactElement {
  const latest = useSyncExternalStore(ticker.subscribe, ticker.getLatest);
  const { line, lastY, levels, spanSeconds } = plot(ticker.history, latest);

  return (
    <div
      data-testid="price-chart"
      role="img"
      aria-label={`Recent prices of ${ticker.coin.name}`}
      className="flex min-h-48 flex-1 flex-col gap-3 pt-2 text-xs text-muted tabular-nums contain-strict"
    >
      <div className="flex min-h-0 flex-1">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" className="h-full min-w-0 flex-1 overflow-visible">
          <linearGradient id="chart-fade" x2="0" y2="1" className="text-accent">
            <stop stopColor="currentColor" stopOpacity={0.28} />
            <stop offset={1} stopColor="currentColor" stopOpacity={0} />
          </linearGradient>
          <g className="fill-none *:[vector-effect:non-scaling-stroke]" strokeLinecap="round" strokeLinejoin="round">
            <path d="M0 0h100M0 25h100M0 50h100M0 75h100M0 100h100" className="stroke-line" />
            <path d={`${line}V100H0Z`} fill="url(#chart-fade)" />
            <path d={line} className="stroke-accent stroke-2" />
            <path d={`M100 ${lastY.toFixed(2)}h0`} className="stroke-accent stroke-8" />
          </g>
        </svg>
        <div className="-my-2 flex w-18 flex-col justify-between text-right">
          {levels.map((level, index) => (
            <span key={index}>{formatPrice(level)}</span>
          ))}
        </div>
      </div>
      <div className="flex justify-between pr-18">
        <span>{`${spanSeconds} s earlier`}</span>
        <span>Latest</span>
      </div>
    </div>
  );
}
