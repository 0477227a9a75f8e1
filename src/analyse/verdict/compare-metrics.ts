import type { Run } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import { getJudging, getMinChange } from '../metrics/judged-by.js';
import { jsFps } from '../metrics/live/js-fps.js';
import type { Metric } from '../metrics/metric.js';
import { keepsRefreshRate } from '../metrics/refresh-rate-kept.js';
import type { RunSeries } from '../metrics/series.js';
import { mean } from '../stats/describe.js';
import { comparability, isInterleaved } from './comparability.js';
import { minCpuRiseMs } from './cpu-limit.js';
import { framesOf } from './equal-time.js';
import { alphaFor, type Family } from './false-alarm-budget.js';
import { judge, type Judgement } from './judge.js';
import { MAIN_THREAD, ON_MAIN_THREAD } from './threads.js';

export interface MetricChange extends Judgement {
  /** It is set to decide, and its pass can be compared. */
  isGated: boolean;
  /** Its threshold is the scenario's own, and so holds whatever else was gained. */
  isUsers: boolean;
  /** Its threshold, had it no floor for what cannot be felt. */
  bareThreshold: number;
}

/** Judges each metric by itself. */
export function compareMetrics(
  { base, head }: Sides<Run>,
  series: Sides<RunSeries>,
  family: Family,
): Record<string, MetricChange> {
  const { passes } = comparability(base, head);
  const paired = isInterleaved(base, head);
  const limitOf = (metric: Metric): ReturnType<typeof getJudging> => {
    const judging = getJudging(metric, head.thresholds);
    if (!judging.isUsers && Object.values(MAIN_THREAD).includes(metric.id))
      judging.threshold.floor = Math.max(
        judging.threshold.floor,
        minCpuRiseMs(base, metric.pass === 'cpu' ? 'cpu' : 'count', sharedFrames({ base, head })),
      );
    return judging;
  };
  const shared = [...series.head.values()].flatMap((after) => {
    const { metric } = after;
    const earlier = series.base.get(metric.id);
    if (!earlier?.values.length || after.values.length === 0) return [];
    const { gated, threshold, isUsers } = limitOf(metric);
    // What would be too little to matter on the main thread matters no more on another.
    const main = series.base.get(ON_MAIN_THREAD[metric.id] ?? '');
    if (main?.values.length && !isUsers)
      threshold.floor = Math.max(threshold.floor, getMinChange(limitOf(main.metric).threshold, mean(main.values)));
    // A wait is judged step by step.
    const isGated = gated && !metric.isWait && passes.includes(metric.pass);
    return [{ metric, values: { base: earlier.values, head: after.values }, threshold, isGated, isUsers }];
  });
  const gatedPasses = shared.filter(({ isGated }) => isGated).map(({ metric }) => metric.pass);

  return Object.fromEntries(
    shared.map(({ metric, values, threshold, isGated, isUsers }) => {
      const alpha = alphaFor(metric.pass, gatedPasses, family, paired);
      const settled = { base: isSettled(metric, base, values.base), head: isSettled(metric, head, values.head) };
      const judgement = judge(metric, values.base, values.head, { threshold, alpha, paired, settled });
      const bareThreshold = getMinChange(getJudging(metric, head.thresholds).threshold, judgement.base);
      return [metric.id, { ...judgement, isGated, isUsers, bareThreshold }];
    }),
  );
}

export function sharedFrames(runs: Sides<Run>): number {
  const { base, head } = framesOf(runs);
  return Math.min(base, head);
}

function isSettled({ id, pass }: Metric, run: Run, values: number[]): boolean {
  return pass === 'count' ? run.countsMatched === true : id === jsFps.id && keepsRefreshRate(run, mean(values));
}
