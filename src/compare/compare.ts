import { judgedBy } from '../metrics/judged-by.js';
import { runCaveats } from '../metrics/run-caveats.js';
import { seriesOf, type RunSeries, type Series } from '../metrics/series.js';
import { distinctCaveats, type Caveat } from '../run/caveat.js';
import type { Run } from '../run/run.js';
import { mean } from '../stats/describe.js';
import { findCauses } from './causes/find-causes.js';
import { comparability, tookTurns } from './comparability.js';
import { worstVerdict, type Comparison, type MetricComparison } from './comparison.js';
import { alphaFor, type Family } from './false-alarm-budget.js';
import { judge } from './judge.js';
import { metricCaveats } from './metric-caveats.js';

export function compare(base: Run, head: Run, family: Family = { scenarios: 1 }): Comparison {
  const series = { base: seriesOf(base), head: seriesOf(head) };
  const metrics = compareMetrics(base, head, family, series);
  const excused = excuseCheaperWork(metrics);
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

export function compareMetrics(
  base: Run,
  head: Run,
  family: Family,
  series: Record<Run['role'], RunSeries> = { base: seriesOf(base), head: seriesOf(head) },
): Record<string, MetricComparison> {
  const { passes } = comparability(base, head);
  const paired = tookTurns(base, head);
  const shared = [...series.head.values()].flatMap((after) => {
    const earlier = series.base.get(after.metric.id);
    if (!earlier?.values.length || after.values.length === 0) return [];
    const { gated, threshold } = judgedBy(after.metric, head.thresholds);
    return [{ metric: after.metric, earlier, after, threshold, gated: gated && passes.includes(after.metric.pass) }];
  });
  const gatedPasses = shared.filter(({ gated }) => gated).map(({ metric }) => metric.pass);
  return Object.fromEntries(
    shared.map(({ metric, earlier, after, threshold, gated }) => {
      const alpha = alphaFor(metric.pass, gatedPasses, family, paired);
      const judged = { ...judge(metric, earlier.values, after.values, { threshold, alpha, paired }), gated };
      return [metric.id, doubtTrimming(judged, earlier, after)];
    }),
  );
}

/** A spike that came once may be a slowdown that comes now and then, so trimming alone may not clear a change. */
function doubtTrimming(judged: MetricComparison, base: Series, head: Series): MetricComparison {
  if (judged.verdict !== 'unchanged' || judged.pass !== 'cpu' || head.metric.better !== 'lower') return judged;
  if (mean(head.untrimmed) - mean(base.untrimmed) < judged.threshold) return judged;
  return { ...judged, verdict: 'inconclusive', iterationsNeeded: judged.iterations * 2 };
}

/** Counts stand in for cost. Where the cost itself clearly fell, they no longer gate. */
function excuseCheaperWork(metrics: Record<string, MetricComparison>): Caveat[] {
  const cpu = metrics['cpu-time'];
  if (!cpu?.gated || cpu.verdict !== 'improved') return [];
  const grown = Object.entries(metrics).filter(
    ([, { pass, gated, verdict }]) => pass === 'count' && gated && verdict === 'regressed',
  );
  for (const [, metric] of grown) metric.gated = false;
  if (grown.length === 0) return [];
  const ids = grown.map(([id]) => id).join(', ');
  return [
    {
      code: 'more-work-less-cpu',
      message: `More work was counted (${ids}) but CPU time clearly fell, so this passes.`,
    },
  ];
}
