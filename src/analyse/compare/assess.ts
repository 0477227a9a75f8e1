import type { Caveat } from '../../core/run/caveat.js';
import { samenessOf, type Pass, type Run } from '../../core/run/run.js';
import { polyfilledMs } from '../cost/estimate.js';
import { metricsOfPass } from '../metrics/all.js';
import { judgedBy } from '../metrics/judged-by.js';
import { jsFps } from '../metrics/live/js-fps.js';
import { keepsRefreshRate } from '../metrics/refresh-rate-kept.js';
import { seriesOf, type RunSeries } from '../metrics/series.js';
import { comparability, tookTurns } from './comparability.js';
import { compareMetrics, type Metrics } from './compare-metrics.js';
import { worstVerdict, type Comparison, type Verdict } from './comparison.js';
import { ruleOnCost, type CostRuling } from './cost-rule.js';
import type { Family } from './false-alarm-budget.js';
import { findError } from './harms/errors.js';
import type { Finding } from './harms/finding.js';
import { findDifferentScreens } from './harms/last-screens.js';
import { findLeak } from './harms/leak.js';
import { findStale, findUnchecked } from './harms/stale.js';
import { findNoWork, findStillness } from './harms/stillness.js';
import { countsOf, sharedSeries, type Sides } from './sides.js';
import { findWaste } from './waste.js';

/** A verdict and what it rests on, without the causes. A gate asks for this between iterations. */
export interface Assessment {
  verdict: Verdict;
  comparable: boolean;
  same: Comparison['same'];
  metrics: Metrics;
  series: Sides<RunSeries>;
  cost: CostRuling;
  findings: Finding[];
  /** Those that bear on the verdict itself. */
  caveats: Caveat[];
}

export function assess(runs: Sides<Run>, family: Family): Assessment {
  const series = sharedSeries(runs);
  const metrics = compareMetrics(runs, series, family);
  const { passes, caveats: apart } = comparability(runs.base, runs.head);
  const counts = passes.includes('count') ? countsOf(runs) : undefined;
  const hasWork = !counts || findNoWork(runs.head, [counts.base, counts.head]) === undefined;
  const comparable = hasWork && Object.values(metrics).some(({ pass }) => passes.includes(pass));
  const same = tookTurns(runs.base, runs.head) ? samenessOf(runs.head) : undefined;
  // Between sides that are the same, a timing is noise. So is a count that differs, unless it is the size of other code.
  for (const metric of same ? Object.values(metrics) : [])
    metric.gated &&= metric.exact && (same === 'code' || metric.base === metric.head);
  const unjudged = findUnjudged(runs, passes);
  const cost = ruleOnCost(
    metrics,
    counts ? findWaste(counts) : [],
    counts && polyfilledMs(counts.head) - polyfilledMs(counts.base),
  );

  // A screen that has fallen over is stale as well, and its memory is beside the point.
  const error = counts && !same ? findError(runs) : undefined;
  const others = counts && !same && !error ? [findStale(runs.head, counts), findLeak(runs)] : [];
  const findings = [error, ...others].filter((finding) => finding !== undefined);
  const stillness = counts && findStillness(runs.head, counts);
  const screens = counts && findDifferentScreens(counts);

  // Less work is good news only when the app still does its job.
  const doubted = findings.length > 0 || stillness !== undefined || screens !== undefined;
  const gains = Object.values(metrics).filter(({ gated, verdict }) => doubted && gated && verdict === 'improved');
  for (const metric of counts?.head.cutShort === undefined ? gains : Object.values(metrics)) metric.gated = false;

  const verdicts = Object.values(metrics).flatMap(({ gated, verdict }) => (gated ? [verdict] : []));
  if (findings.length > 0) verdicts.push('regressed');
  if (stillness || unjudged || gains.length > 0) verdicts.push('inconclusive');
  const caveats = [stillness, screens, unjudged, ...apart, ...cost.caveats, counts && findUnchecked(counts)].filter(
    (caveat) => caveat !== undefined,
  );
  return {
    verdict: comparable ? worstVerdict(verdicts) : 'inconclusive',
    comparable,
    same,
    metrics,
    series,
    cost,
    findings,
    caveats,
  };
}

/** A run that a gate cut short may later meet one that has more. What would have decided then must not pass in silence. */
function findUnjudged({ base, head }: Sides<Run>, passes: Pass[]): Caveat | undefined {
  if (tookTurns(base, head)) return undefined;
  for (const [role, short, other] of [
    ['base', base, head],
    ['head', head, base],
  ] as const) {
    const ids = (short.shortcut?.skipped ?? [])
      .filter((pass) => passes.includes(pass))
      .flatMap(metricsOfPass)
      .filter((metric) => judgedBy(metric, head.thresholds).gated && seriesOf(other).get(metric.id)?.values.length)
      .filter(({ id }) => id !== jsFps.id || !keepsRefreshRate(head))
      .map(({ id }) => id);
    if (ids.length === 0) continue;
    const message = `The ${role} is from a gate that had no need to measure ${ids.join(', ')}, so that could not be judged. Measure it again with \`cv-bench run\`.`;
    return { code: 'not-judged', message };
  }
  return undefined;
}
