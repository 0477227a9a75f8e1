import { NOT_PRICED } from '../metrics/count/estimated-cpu.js';
import type { Assessment } from './assess.js';
import type { MetricComparison } from './comparison.js';

const MOST_NAMED = 3;

function riseOf({ base, head, change, threshold, unit }: MetricComparison): string {
  if (change === null || (base <= threshold && head > base))
    return unit === 'ms' ? `+${(head - base).toFixed(1)} ms` : `+${Math.round(head - base).toLocaleString('en-US')}`;
  const percent = (100 * Math.abs(change)).toLocaleString('en-US', {
    maximumFractionDigits: Math.abs(change) < 0.1 ? 1 : 0,
  });
  return `${head < base ? '−' : '+'}${percent}%`;
}

/** Such as `More work (js-calls +21%), which costs +0.8% by the estimate.` */
export function describeGrowth({ metrics, cost, findings }: Assessment): string | undefined {
  const estimate = metrics['estimated-cpu'];
  const grown = Object.entries(metrics)
    .filter(([id, { pass, verdict }]) => pass === 'count' && verdict === 'regressed' && !NOT_PRICED.includes(id))
    .sort(([, a], [, b]) => (b.change ?? Number.MAX_VALUE) - (a.change ?? Number.MAX_VALUE))
    .slice(0, MOST_NAMED)
    .map(([id, metric]) => `${id} ${riseOf(metric)}`);
  if (!estimate || (grown.length === 0 && cost.waste.length === 0)) return undefined;
  if (findings.length > 0 && estimate.verdict !== 'regressed') return undefined;

  const cpu = metrics['cpu-time'];
  const measured = cpu?.gated && cpu.interval ? ` and ${riseOf(cpu)} as measured` : '';
  if (estimate.head <= estimate.base)
    return `Some work grew (${grown.join(', ')}), but in all the cost is ${riseOf(estimate)} by the estimate${measured}.`;
  const what = cost.waste[0] ? `Plain waste: ${cost.waste[0].what}` : 'More work';
  return `${what}${grown.length > 0 ? ` (${grown.join(', ')})` : ''}, which costs ${riseOf(estimate)} by the estimate${measured}.`;
}
