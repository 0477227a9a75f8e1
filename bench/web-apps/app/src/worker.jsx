import { useEffect, useState } from 'react';
import { Trades } from './Trades.jsx';

export function App() {
  const [trades, setTrades] = useState([]);
  useEffect(() => {
    const add = (more) => setTrades((earlier) => [...earlier, ...more]);
    const worker = new Worker('/book.js', { type: 'module' });
    worker.onmessage = ({ data }) => add(data);
    return () => worker.terminate();
  }, []);
  return trades.length > 0 && <Trades trades={trades} />;
}
