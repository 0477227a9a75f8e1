import type { ReactElement } from 'react';
import { Dashboard } from './Dashboard.js';
import { fetchCoins } from './market/api.js';
import { useResource } from './market/use-resource.js';

export function App(): ReactElement {
  const { value: coins, failed } = useResource(fetchCoins);
  if (coins) return <Dashboard coins={coins} />;
  return (
    <main className="grid h-dvh place-items-center text-sm text-muted">
      <p role="status">{failed ? 'The market feed is not answering. Trying again…' : 'Loading markets…'}</p>
    </main>
  );
}
