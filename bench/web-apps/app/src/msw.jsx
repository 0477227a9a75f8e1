import { http, HttpResponse } from 'msw';
import { setupWorker } from 'msw/browser';
import { useEffect, useState } from 'react';
import { Trades } from './Trades.jsx';

export function App() {
  const [trades, setTrades] = useState([]);
  useEffect(() => {
    const add = (more) => setTrades((earlier) => [...earlier, ...more]);
    let count = 0;
    const trade = () => ({ id: `coin-${++count}`, price: count * 1.5 });
    const mocks = setupWorker(http.get('/api/trades', () => HttpResponse.json(Array.from({ length: 5 }, trade))));
    const poll = async () => add(await (await fetch('/api/trades')).json());
    mocks.start({ quiet: true }).then(() => setInterval(poll, 100));
  }, []);
  return trades.length > 0 && <Trades trades={trades} />;
}
