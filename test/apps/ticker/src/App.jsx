import { useEffect, useMemo, useState } from 'react';
import { List } from './List.jsx';
import { Settings } from './settings.js';
import { Summary } from './Summary.jsx';
import { usePrices } from './use-prices.js';

export function App() {
  const [coins, setCoins] = useState();
  const [byName, setByName] = useState(false);
  const prices = usePrices();
  const settings = useMemo(() => ({ currency: 'USD' }), []);
  const sorted = useMemo(
    () => (byName ? coins.toSorted((a, b) => (a.name < b.name ? -1 : 1)) : coins),
    [coins, byName],
  );

  useEffect(() => {
    fetch('/api/market/coins?limit=500')
      .then((response) => response.json())
      .then((body) => setCoins(body.coins));
  }, []);

  if (!coins) return <p>Loading</p>;
  return (
    <Settings value={settings}>
      <button data-testid="sort" onClick={() => setByName(!byName)}>
        {byName ? 'By name' : 'By size'}
      </button>
      <Summary coins={coins} prices={prices} />
      <List coins={sorted} prices={prices} />
    </Settings>
  );
}
