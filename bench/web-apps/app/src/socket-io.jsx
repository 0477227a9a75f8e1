import { io } from 'socket.io-client';
import { server } from './feed.js';
import { useEffect, useState } from 'react';
import { Trades } from './Trades.jsx';

export function App() {
  const [trades, setTrades] = useState([]);
  useEffect(() => {
    const add = (more) => setTrades((earlier) => [...earlier, ...more]);
    const socket = io(`http://${server}`).on('trades', add);
    socket.emit('watch', 'BTC');
    return () => socket.close();
  }, []);
  return trades.length > 0 && <Trades trades={trades} />;
}
