import { useEffect, useState } from 'react';
import { backfill, subscribe } from './feed.js';
import { formatPrice } from './format.js';
import { PriceLine } from './PriceLine.jsx';

const WINDOW = 60;

export function LivePanel({ coin }) {
  const [points, setPoints] = useState(() => backfill(coin, WINDOW));

  useEffect(() => {
    return subscribe(coin.id, (price) => {
      const point = { time: Date.now(), price };
      setPoints((earlier) => [...earlier.slice(1 - WINDOW), point]);
    });
  }, [coin.id]);

  const last = points.at(-1);
  return (
    <section className="panel">
      <h2>
        {coin.name} <span className="last">{formatPrice(last.price)}</span>
      </h2>
      <PriceLine points={points} />
    </section>
  );
}
