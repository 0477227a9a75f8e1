import { usePerformanceMonitor } from 'cv-bench/react';
import { useState, type ReactElement } from 'react';
import { ChartCard } from './chart/ChartCard.js';
import { Header } from './Header.js';
import type { Coin } from './market/api.js';
import { useMarket } from './market/use-market.js';
import { SentimentCard } from './sentiment/SentimentCard.js';
import { PriceTable } from './table/PriceTable.js';

export function Dashboard({ coins }: { coins: Coin[] }): ReactElement {
  usePerformanceMonitor('Dashboard');
  const { tickers, status } = useMarket(coins);
  const [selected, setSelected] = useState(tickers[0]);

  return (
    <div className="mx-auto flex max-w-400 flex-col gap-5 p-6 lg:h-dvh">
      <Header coins={coins} status={status} />
      <main className="grid min-h-0 flex-1 grid-cols-1 gap-5 lg:grid-cols-5">
        <PriceTable tickers={tickers} selected={selected} onSelect={setSelected} />
        <div className="flex min-h-0 flex-col gap-5 lg:col-span-2">
          {selected && <ChartCard ticker={selected} />}
          <SentimentCard />
        </div>
      </main>
    </div>
  );
}
