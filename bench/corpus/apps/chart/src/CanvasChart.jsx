import { AreaSeries, createChart } from 'lightweight-charts';
import { useEffect, useRef } from 'react';
import { backfill, subscribe } from './feed.js';
import { formatPrice } from './format.js';

const HISTORY = 1500;

const toBar = ({ time, price }) => ({ time: time / 1000, value: price });

export function CanvasChart({ coin }) {
  const container = useRef(null);

  useEffect(() => {
    const chart = createChart(container.current, {
      width: 480,
      height: 320,
      layout: { attributionLogo: false },
      localization: { locale: 'en-US', priceFormatter: formatPrice },
      timeScale: { timeVisible: true },
    });
    const series = chart.addSeries(AreaSeries, { lineColor: '#16a34a', lineWidth: 2 });
    series.setData(backfill(coin, HISTORY).map(toBar));
    const unsubscribe = subscribe(coin.id, (price) => {
      series.update(toBar({ time: Date.now(), price }));
    });
    return () => {
      unsubscribe();
      chart.remove();
    };
  }, [coin]);

  return (
    <section className="panel">
      <h2>{coin.name}</h2>
      <div ref={container} />
    </section>
  );
}
