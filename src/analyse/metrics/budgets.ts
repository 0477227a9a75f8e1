import type { Caveat } from '../../core/run/caveat.js';
import type { Run } from '../../core/run/run.js';
import { limitKey } from '../../core/run/thresholds.js';
import { mean } from '../stats/describe.js';
import { bestPassOf, hasWaited, valuesOf, waitSeriesOf } from '../waits/step-series.js';
import { findMetric } from './imported.js';
import type { RunSeries, Series } from './series.js';

export interface BudgetResult {
  metric: string;
  min?: number | undefined;
  max?: number | undefined;
  value: number;
  broken: boolean;
}

export interface Budgets {
  checked: BudgetResult[];
  unchecked: Caveat[];
}

function atStep(run: Run, key: string): Omit<Series, 'metric'> | undefined {
  const found = waitSeriesOf(run, bestPassOf(run)).find(({ id, step }) => limitKey(id, step?.name) === key);
  if (!found?.waits.length) return undefined;
  return hasWaited(found) ? { values: valuesOf(found) } : { values: [], absent: 'that step has no such wait' };
}

export function measureBudgets(run: Run, series: RunSeries): Budgets {
  const budgets: Budgets = { checked: [], unchecked: [] };
  const isWhole = run.status === 'complete' && run.iterations.length > 0;
  for (const [metric, { min, max }] of Object.entries(run.budgets)) {
    const { values = [], absent } = series.get(metric) ?? atStep(run, metric) ?? {};
    const value = mean(values);
    if (values.length > 0) {
      budgets.checked.push({
        metric,
        min,
        max,
        value,
        broken: value < (min ?? -Infinity) || value > (max ?? Infinity),
      });
    } else if (absent ?? isWhole) {
      const reason = absent ?? `the ${findMetric(metric)?.pass} pass was not run`;
      budgets.unchecked.push({
        code: 'budget-unchecked',
        metric,
        message: `The budget on ${metric} was not checked: ${reason}.`,
      });
    }
  }
  return budgets;
}
