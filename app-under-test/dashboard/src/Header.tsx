import type { ConnectionStatus } from 'cv-bench/react';
import { memo, type ReactElement } from 'react';
import { formatDollars } from './format.js';
import type { Coin } from './market/api.js';

const STATUS_LABELS = { connecting: 'Connecting…', live: 'Live', reconnecting: 'Reconnecting…' };

export const Header = memo(function Header({
  coins,
  status,
}: {
  coins: Coin[];
  status: ConnectionStatus;
}): ReactElement {
  const live = status === 'live';
  const total = (key: 'marketCap' | 'volume24h'): string =>
    formatDollars(coins.reduce((sum, coin) => sum + coin[key], 0));

  return (
    <header className="flex flex-wrap items-center gap-x-8 gap-y-3">
      <div className="mr-auto flex items-center gap-3">
        <svg viewBox="0 0 36 36" className="size-9 rounded-xl bg-accent fill-none stroke-card" aria-hidden>
          <path d="m8 23 7-8 5 5 8-9" strokeWidth={3} strokeLinecap="round" strokeLinejoin="round" />
        </svg>
        <h1 className="text-xl font-bold tracking-tight">Markets</h1>
      </div>
      <dl className="flex gap-8">
        <Figure label="Coins" value={String(coins.length)} />
        <Figure label="Market cap" value={total('marketCap')} />
        <Figure label="24h volume" value={total('volume24h')} />
      </dl>
      <p role="status" className="flex items-center gap-2 rounded-full border border-line bg-card px-3 py-1.5 text-xs">
        <span className={live ? 'size-2 rounded-full bg-gain' : 'size-2 rounded-full bg-caution'} />
        {STATUS_LABELS[status]}
      </p>
    </header>
  );
});

function Figure({ label, value }: { label: string; value: string }): ReactElement {
  return (
    <div>
      <dt className="text-xs text-muted">{label}</dt>
      <dd className="text-sm font-semibold tabular-nums">{value}</dd>
    </div>
  );
}
