import type { Run } from '../../core/run/run.js';
import { onBoth, type Sides } from '../../core/run/sides.js';
import { getJudging, getMinChange } from '../metrics/judged-by.js';
import { jsFps } from '../metrics/live/js-fps.js';
import type { Metric } from '../metrics/metric.js';
import { keepsRefreshRate } from '../metrics/refresh-rate-kept.js';
import type { RunSeries } from '../metrics/series.js';
import { mean } from '../stats/describe.js';
import { comparability, isInterleaved } from './comparability.js';
import { alphaFor, type Family } from './false-alarm-budget.js';
import { judge, type Judgement } from './judge.js';
import { ON_MAIN_THREAD } from './threads.js';

export interface MetricChange extends Judgement {
  /** It is set to decide, and its pass can be compared. */
  isGated: boolean;
}

/** Judges each metric by itself. */
export function compareMetrics(
  { base, head }: Sides<Run>,
  series: Sides<RunSeries>,
  family: Family,
): Record<string, MetricChange> {
  const { passes } = comparability(base, head);
  const paired = isInterleaved(base, head);
  const shared = [...series.head.values()].flatMap((after) => {
    const earlier = series.base.get(after.metric.id);
    if (!earlier?.values.length || after.values.length === 0) return [];
    const { gated, threshold } = getJudging(after.metric, head.thresholds);
    // What would be too little to matter on the main thread matters no more in a worker.
    const main = series.base.get(ON_MAIN_THREAD[after.metric.id] ?? '');
    if (main?.values.length && head.thresholds[after.metric.id] === undefined)
      threshold.floor = Math.max(
        threshold.floor,
        getMinChange(getJudging(main.metric, head.thresholds).threshold, mean(main.values)),
      );
    return [{ metric: after.metric, earlier, after, threshold, gated: gated && passes.includes(after.metric.pass) }];
  });
  const gatedPasses = shared.filter(({ gated }) => gated).map(({ metric }) => metric.pass);

  return Object.fromEntries(
    shared.map(({ metric, earlier, after, threshold, gated }) => {
      const alpha = alphaFor(metric.pass, gatedPasses, family, paired);
      const rule = { threshold, alpha, paired, settled: onBoth({ base, head }, (run) => isSettled(metric, run)) };
      return [metric.id, { ...judge(metric, earlier.values, after.values, rule), isGated: gated }];
    }),
  );
}

function isSettled({ id, pass }: Metric, run: Run): boolean {
  return pass === 'count' ? run.countsMatched === true : id === jsFps.id && keepsRefreshRate(run);
}
