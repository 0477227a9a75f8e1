import type { PerformanceSample } from 'cv-bench/react';

export async function postSamples(feed: string, samples: readonly PerformanceSample[]): Promise<void> {
  const response = await fetch(`${feed}/api/telemetry`, {
    method: 'POST',
    body: JSON.stringify({ perf: samples }),
    // The last batch is sent while the page is closing.
    keepalive: true,
  });
  if (!response.ok) throw new Error(`The telemetry intake answered with status ${response.status}.`);
}
