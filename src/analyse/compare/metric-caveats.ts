import type { Caveat } from '../../core/run/caveat.js';
import type { RunSeries } from '../metrics/series.js';
import { largest } from '../stats/describe.js';
import type { MetricComparison } from './comparison.js';

export function metricCaveats(
  before: RunSeries,
  after: RunSeries,
  metrics: Record<string, MetricComparison>,
  paired: boolean,
): Caveat[] {
  const caveats: Caveat[] = [];
  for (const [metric, { gated, verdict, iterations, iterationsNeeded, threshold }] of Object.entries(metrics)) {
    if (!gated || verdict !== 'inconclusive') continue;
    caveats.push({
      code: 'few-iterations',
      metric,
      message: `${iterations} ${iterations === 1 ? 'iteration' : 'iterations'} cannot tell whether ${metric} changed. About ${iterationsNeeded} would: give \`gate\` or \`run\` --iterations ${iterationsNeeded}.`,
    });
    const sign = after.get(metric)?.metric.better === 'higher' ? -1 : 1;
    const worstBase = largest((before.get(metric)?.values ?? []).map((value) => value * sign));
    const slow = (after.get(metric)?.values ?? []).filter((value) => value * sign > worstBase + 2 * threshold).length;
    if (slow > 0 && slow < iterations) {
      const message = `${metric} was far worse than any base iteration in ${slow} of ${iterations}: the slowdown may come and go.`;
      caveats.push({ code: 'intermittent', metric, message });
    }
  }
  if (metrics['cpu-time'] && !paired) {
    caveats.push({
      code: 'unpaired-timing',
      metric: 'cpu-time',
      message:
        'cpu-time drifts between runs that were not interleaved, so it is shown and not gated. Use gate to judge it.',
    });
  }
  return caveats;
}
