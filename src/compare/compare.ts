import { runCaveats } from '../metrics/run-caveats.js';
import { seriesOf } from '../metrics/series.js';
import { distinctCaveats } from '../run/caveat.js';
import type { Run } from '../run/run.js';
import { findCauses } from './causes/find-causes.js';
import { comparability, tookTurns } from './comparability.js';
import { compareMetrics } from './compare-metrics.js';
import { worstVerdict, type Comparison } from './comparison.js';
import type { Family } from './false-alarm-budget.js';
import { metricCaveats } from './metric-caveats.js';

export function compare(base: Run, head: Run, family: Family = { scenarios: 1 }): Comparison {
  const series = { base: seriesOf(base), head: seriesOf(head) };
  const { metrics, caveats: excused } = compareMetrics(base, head, family, series);
  const gated = Object.values(metrics).filter((metric) => metric.gated);
  const { passes, caveats } = comparability(base, head);
  const comparable = Object.values(metrics).some(({ pass }) => passes.includes(pass));
  const verdict = comparable ? worstVerdict(gated.map((metric) => metric.verdict)) : 'inconclusive';
  return {
    scenario: head.scenario,
    verdict,
    comparable,
    metrics,
    causes: verdict === 'regressed' ? findCauses(base, head, metrics) : [],
    caveats: distinctCaveats([
      ...caveats,
      ...excused,
      ...metricCaveats(series.base, series.head, metrics, tookTurns(base, head)),
      ...runCaveats(head, series.head),
      ...runCaveats(base, series.base),
    ]),
  };
}
