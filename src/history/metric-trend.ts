import { findMetric } from '../metrics/imported.js';
import { judgedBy, leastChange } from '../metrics/judged-by.js';
import { exact as exactThreshold, timed } from '../metrics/metric.js';
import type { Thresholds } from '../run/limits.js';
import { creep, exactCreep } from '../stats/change-points-creep.js';
import { changePoints, exactChangePoints } from '../stats/change-points.js';
import type { MetricTrend, Movement, TrendPoint } from './trend.js';

type Measured = Pick<MetricTrend, 'unit' | 'pass' | 'exact' | 'values'>;

/** Finds a metric's change points and creep. What is too small to fail a gate is too small to be marked. */
export function metricTrend(id: string, measured: Measured, points: TrendPoint[], thresholds: Thresholds): MetricTrend {
  const metric = findMetric(id);
  const better = metric?.better ?? 'neither';
  const unknown = { id, threshold: (measured.exact ? exactThreshold : timed)(0) };
  const { gated, threshold } = judgedBy(metric ?? unknown, thresholds);
  const leastStep = (level: number): number => leastChange(threshold, level);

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
