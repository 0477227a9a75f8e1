import { memo, type ReactElement } from 'react';
import { fetchSentiment } from '../market/api.js';
import { useResource } from '../market/use-resource.js';
import { Gauge } from './Gauge.js';

const REFRESH_MS = 60_000;

export const SentimentCard = memo(function SentimentCard(): ReactElement {
  const { value: sentiment, failed } = useResource(fetchSentiment, REFRESH_MS);
  return (
    <section className="flex min-h-47 flex-wrap items-center justify-between gap-4 rounded-2xl border border-line bg-card p-5">
      <div className="flex flex-1 flex-col gap-1">
        <h2 className="text-xs font-semibold text-muted">Market sentiment</h2>
        <p className="text-2xl font-bold tracking-tight">
          {sentiment?.classification ?? (failed ? 'Unavailable' : 'Loading…')}
        </p>
        <p className="text-xs text-muted">Fear and greed index, 0 to 100</p>
      </div>
      {sentiment && <Gauge {...sentiment} />}
    </section>
  );
});
