import type { Thresholds } from '../../core/run/thresholds.js';
import { estimatedCpu, NOT_PRICED } from '../metrics/count/estimated-cpu.js';
import { findMetric } from '../metrics/imported.js';
import { getJudging, getMinChange } from '../metrics/judged-by.js';
import { exact as exactThreshold, timed } from '../metrics/metric.js';
import { creep, exactCreep } from '../stats/change-points/creep.js';
import { changePoints, exactChangePoints } from '../stats/change-points/steps.js';
import { toVerdict } from '../verdict/check.js';
import { judge } from '../verdict/judge.js';
import { checkThreshold } from '../verdict/threshold.js';
import type { MetricTrend, Movement, TrendPoint } from './trend.js';

type Measured = Pick<MetricTrend, 'unit' | 'pass' | 'exact' | 'values'>;

/** A count that the user does not gate has only changed, unless a gate's check of the estimate would say the same of that step. */
export function decidedByCost(
  trends: Record<string, MetricTrend>,
  thresholds: Thresholds,
): Record<string, MetricTrend> {
  const cost = trends['estimated-cpu'];
  if (!cost) return trends;
  const isPriced = ({ from, to }: Movement): boolean => cost.values[from] !== null && cost.values[to] !== null;
  const { threshold } = getJudging(estimatedCpu, thresholds);
  const limits = { threshold, alpha: 0, paired: false, settled: { base: true, head: true } };
  const judged = (step: Movement): Movement => {
    if (!isPriced(step)) return step;
    const change = judge(estimatedCpu, [cost.values[step.from] ?? 0], [cost.values[step.to] ?? 0], limits);
    return toVerdict(checkThreshold(estimatedCpu.id, change)) === step.verdict ? step : { ...step, verdict: 'changed' };
  };
  const entries = Object.entries(trends).map(([id, trend]): [string, MetricTrend] => {
    if (trend.pass !== 'count' || trend.gated || NOT_PRICED.includes(id)) return [id, trend];
    const creep = trend.creep && isPriced(trend.creep) && !cost.creep ? undefined : trend.creep;
    return [id, { ...trend, changes: trend.changes.map(judged), creep }];
  });
  return Object.fromEntries(entries);
}

/** Finds a metric's change points and creep. What is too small to fail a gate is too small to be marked. */
export function metricTrend(id: string, measured: Measured, points: TrendPoint[], thresholds: Thresholds): MetricTrend {
  const metric = findMetric(id);
  const better = metric?.better ?? 'neither';
  const unknown = { id, threshold: (measured.exact ? exactThreshold : timed)(0) };
  const { gated, threshold } = getJudging(metric ?? unknown, thresholds);
  const leastStep = (level: number): number => getMinChange(threshold, level);

  // Turned so that a rise is always for the worse.
  const sign = better === 'higher' ? -1 : 1;
  const [series, indexes]: [number[], number[]] = [[], []];
  measured.values.forEach((value, index) => {
    if (value === null) return;
    series.push(sign * value);
    indexes.push(index);
  });

  function movement(start: number, end: number, before: number, after: number): Movement {
    const [from = 0, to = 0] = [indexes[start], indexes[end]];
    const [first, last] = [points[from]?.commit, points[to]?.commit];
    const direction = after > before ? 'regressed' : 'improved';
    return {
      from,
      to,
      commits: first && last && first !== last ? `${first.slice(0, 7)}..${last.slice(0, 7)}` : undefined,
      before: sign * before,
      after: sign * after,
      change: before === 0 ? null : (sign * (after - before)) / Math.abs(before),
      verdict: better === 'neither' ? 'changed' : direction,
    };
  }

  const steps = (measured.exact ? exactChangePoints : changePoints)(series, leastStep);
  const drift = better === 'neither' ? undefined : (measured.exact ? exactCreep : creep)(series, steps, leastStep);
  return {
    ...measured,
    gated,
    changes: steps.map(({ at, before, after }) => movement(at - 1, at, before, after)),
    creep: drift && movement(drift.from, series.length - 1, drift.level, drift.level + drift.rise),
  };
}
