import { createClient } from 'graphql-ws';
import { server } from './feed.js';
import { useEffect, useState } from 'react';
import { Trades } from './Trades.jsx';

export function App() {
  const [trades, setTrades] = useState([]);
  useEffect(() => {
    const add = (more) => setTrades((earlier) => [...earlier, ...more]);
    return createClient({ url: `ws://${server}/graphql` }).subscribe(
      { query: 'subscription { trades { id price } }' },
      { next: ({ data }) => add(data.trades), error: (error) => reportError(error), complete: () => {} },
    );
  }, []);
  return trades.length > 0 && <Trades trades={trades} />;
}
