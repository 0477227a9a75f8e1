import type { RunHeader } from '../../core/run/run.js';
import { limitKey, parseLimitKey, type Thresholds } from '../../core/run/thresholds.js';
import type { Metric, Threshold } from './metric.js';

type Limits = Pick<RunHeader, 'budgets' | 'thresholds'>;

/** How a metric is judged: its own defaults, under whatever the scenario's `thresholds` say of it. */
export function getJudging(
  { id, gated, threshold }: Pick<Metric, 'id' | 'gated' | 'threshold'>,
  thresholds: Thresholds,
  step?: string,
): { gated: boolean; threshold: Threshold; isUsers: boolean } {
  const setting = thresholds[limitKey(id, step)] ?? thresholds[id];
  const { percent = threshold.percent, floor = threshold.floor } = setting || {};
  return {
    gated: setting === undefined ? gated === true : setting !== false,
    threshold: { percent, floor },
    isUsers: Boolean(setting),
  };
}

/** Whether the scenario itself gives one of these metrics a budget or a threshold. */
export function isAskedFor(metrics: Pick<Metric, 'id'>[], { budgets, thresholds }: Limits): boolean {
  const keys = Object.entries({ ...thresholds, ...budgets }).flatMap(([key, limit]) =>
    limit ? [parseLimitKey(key).id] : [],
  );
  return metrics.some(({ id }) => keys.includes(id));
}

/** The smallest change from a level that matters, in the metric's unit. */
export function getMinChange({ percent, floor }: Threshold, level: number): number {
  return Math.max((percent / 100) * Math.abs(level), floor);
}
