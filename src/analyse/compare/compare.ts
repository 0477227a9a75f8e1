import { distinctCaveats, type Caveat } from '../../core/run/caveat.js';
import type { Changes } from '../../core/run/changes.js';
import { changesBetween, type Run } from '../../core/run/run.js';
import { NOT_PRICED } from '../metrics/count/estimated-cpu.js';
import { runCaveats } from '../metrics/run-caveats.js';
import { assess, type Assessment } from './assess.js';
import { findCauses } from './causes/find-causes.js';
import { tookTurns } from './comparability.js';
import type { Comparison, MetricComparison } from './comparison.js';
import type { Family } from './false-alarm-budget.js';
import { metricCaveats } from './metric-caveats.js';
import { uncomparedPasses } from './uncompared.js';

/** `changes` is for sides that were measured apart, and so have none stored. It is asked for only to explain a regression. */
export function compare(
  base: Run,
  head: Run,
  family: Family = { scenarios: 1 },
  changes?: () => Changes | undefined,
): Comparison {
  const assessment = assess({ base, head }, family);
  const { verdict, comparable, same, metrics, series, findings } = assessment;
  const changed = verdict === 'regressed' ? (changesBetween(base, head) ?? changes?.()) : undefined;
  const explained =
    verdict === 'regressed' ? findCauses({ base, head }, assessment, changed) : { causes: [], changedLines: [] };

  return {
    scenario: head.scenario,
    verdict,
    comparable,
    same,
    metrics,
    harms: findings.map(({ harm }) => harm),
    growth: comparable && !same ? describeGrowth(assessment) : undefined,
    ...explained,
    caveats: distinctCaveats([
      ...assessment.caveats,
      ...unreadFiles(changed),
      ...uncomparedPasses({ base, head }, series),
      ...metricCaveats(series.base, series.head, metrics, tookTurns(base, head)),
      ...runCaveats(head, series.head),
      ...runCaveats(base, series.base),
    ]),
  };
}

function unreadFiles(changes: Changes | undefined): Caveat[] {
  if (!changes?.unread) return [];
  const { files, unread } = changes;
  const message = `The diff is too large to read whole: ${unread.toLocaleString('en-US')} of its ${(files.length + unread).toLocaleString('en-US')} files were not searched for the cause. Those whose work changed most came first.`;
  return [{ code: 'changes-cut', message }];
}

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
function describeGrowth({ metrics, cost, findings }: Assessment): string | undefined {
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
