import type { Caveat } from '../../core/run/caveat.js';
import { samenessOf, type Pass, type Run } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import { idleFramesMs, polyfilledMs, spinningMs } from '../cost/estimate.js';
import { metricsOfPass } from '../metrics/all.js';
import { measureBudgets, type Budgets } from '../metrics/budgets.js';
import { getJudging } from '../metrics/judged-by.js';
import { jsFps } from '../metrics/live/js-fps.js';
import { keepsRefreshRate } from '../metrics/refresh-rate-kept.js';
import { seriesOf, type RunSeries } from '../metrics/series.js';
import { findRequestLoop, type RequestLoop } from '../waits/request-loops.js';
import { comparability, isInterleaved } from './comparability.js';
import { compareMetrics, sharedFrames, type MetricChange } from './compare-metrics.js';
import { compareWaits, type WaitChange } from './compare-waits.js';
import type { Family } from './false-alarm-budget.js';
import { findHarms, type Harms } from './harms/find-harms.js';
import { findDifferentScreens } from './harms/last-screens.js';
import { findUnsettledLeak } from './harms/leak.js';
import { findUnevenSteps } from './harms/skipped-steps.js';
import { findNoWork, findStillness } from './harms/stillness.js';
import { countsOf, sharedSeries } from './shared-counts.js';
import { findWaste, hasFrameLoop, type Waste } from './waste.js';

/** All that two runs show, before anything is decided. */
export interface Evidence {
  family: Family;
  series: Sides<RunSeries>;
  metrics: Record<string, MetricChange>;
  waits: WaitChange[];
  /** Of the steps, on the side where they end sooner. */
  seconds: number;
  /** Why the runs cannot be compared at all. */
  notComparable: string | undefined;
  /** The sides are one build, or ran the same code. */
  same: 'build' | 'code' | undefined;
  /** The head did not get through its steps. */
  isCutShort: boolean;
  harms: Harms;
  waste: Waste[];
  hasFrameLoop: boolean;
  requestLoop: RequestLoop | undefined;
  /** How much the estimate grew in work that a timed replay skips: busy-waits, idle frames, and what Hermes has only polyfills for. */
  untimedMs: number;
  /** Why a pass would say too little, and why a gain might not be one. */
  doubts: { incomplete: Caveat[]; screens: Caveat | undefined; leak: string | undefined };
  budgets: Budgets;
  /** How the runs' environments differ. */
  caveats: Caveat[];
}

export function gatherEvidence(runs: Sides<Run>, family: Family): Evidence {
  const series = sharedSeries(runs);
  const metrics = compareMetrics(runs, series, family);
  const { passes, caveats } = comparability(runs.base, runs.head);
  const counts = passes.includes('count') ? countsOf(runs) : undefined;
  const same = isInterleaved(runs.base, runs.head) ? samenessOf(runs.head) : undefined;
  const growth = (measure: typeof spinningMs): number => (counts ? measure(counts.head) - measure(counts.base) : 0);
  const hasCommonMetric = Object.values(metrics).some(({ pass }) => passes.includes(pass));
  return {
    family,
    series,
    metrics,
    waits: passes.includes('count') ? compareWaits(runs, family) : [],
    seconds: sharedFrames(runs) / 60,
    notComparable: hasCommonMetric
      ? counts && findNoWork(runs.head, [counts.base, counts.head])
      : (caveats[0]?.message ?? 'The two runs have no metric in common.'),
    same,
    isCutShort: counts?.head.cutShort !== undefined,
    harms: counts && !same ? findHarms(runs, counts) : {},
    waste: counts ? findWaste(counts) : [],
    requestLoop: counts?.base.timeline && !('requests' in runs.head.thresholds) ? findRequestLoop(counts) : undefined,
    hasFrameLoop: counts !== undefined && hasFrameLoop(counts),
    untimedMs: Math.max(growth(spinningMs), growth(polyfilledMs), growth(idleFramesMs)),
    doubts: {
      incomplete: [
        counts && findStillness(runs.head, counts),
        findUnevenSteps(runs),
        findUnjudged(runs, passes),
      ].flatMap((each) => each ?? []),
      screens: counts && findDifferentScreens(counts),
      leak: findUnsettledLeak(runs),
    },
    budgets: measureBudgets(runs.head, series.head),
    caveats,
  };
}

/** A run that a gate cut short may later meet one that has more. What would have decided then must not pass in silence. */
function findUnjudged({ base, head }: Sides<Run>, passes: Pass[]): Caveat | undefined {
  if (isInterleaved(base, head)) return undefined;
  for (const [role, short, other] of [
    ['base', base, head],
    ['head', head, base],
  ] as const) {
    const ids = (short.shortcut?.skipped ?? [])
      .filter((pass) => passes.includes(pass))
      .flatMap(metricsOfPass)
      .filter((metric) => getJudging(metric, head.thresholds).gated && seriesOf(other).get(metric.id)?.values.length)
      .filter(({ id }) => id !== jsFps.id || !keepsRefreshRate(head))
      .map(({ id }) => id);
    if (ids.length === 0) continue;
    const message = `The ${role} is from a gate that skipped ${ids.join(', ')}, so that could not be judged. Measure it again with \`cv-bench run\`.`;
    return { code: 'not-judged', message };
  }
  return undefined;
}
