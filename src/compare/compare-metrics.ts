import { judgedBy } from '../metrics/judged-by.js';
import { seriesOf, type RunSeries } from '../metrics/series.js';
import type { Caveat } from '../run/caveat.js';
import type { Run } from '../run/run.js';
import { comparability, tookTurns } from './comparability.js';
import type { MetricComparison } from './comparison.js';
import { alphaFor, type Family } from './false-alarm-budget.js';
import { judge } from './judge.js';

/** The verdict of each metric, without the causes. A gate asks for this between iterations. */
export function compareMetrics(
  base: Run,
  head: Run,
  family: Family,
  series: Record<Run['role'], RunSeries> = { base: seriesOf(base), head: seriesOf(head) },
): { metrics: Record<string, MetricComparison>; caveats: Caveat[] } {
  const { passes } = comparability(base, head);
  const paired = tookTurns(base, head);
  const shared = [...series.head.values()].flatMap((after) => {
    const earlier = series.base.get(after.metric.id);
    if (!earlier?.values.length || after.values.length === 0) return [];
    const { gated, threshold } = judgedBy(after.metric, head.thresholds);
    return [{ metric: after.metric, earlier, after, threshold, gated: gated && passes.includes(after.metric.pass) }];
  });
  const gatedPasses = shared.filter(({ gated }) => gated).map(({ metric }) => metric.pass);
  const metrics = Object.fromEntries(
    shared.map(({ metric, earlier, after, threshold, gated }) => {
      const alpha = alphaFor(metric.pass, gatedPasses, family, paired);
      const judged = { ...judge(metric, earlier.values, after.values, { threshold, alpha, paired }), gated };
      return [metric.id, judged];
    }),
  );
  return { metrics, caveats: excuseCheaperWork(metrics) };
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
