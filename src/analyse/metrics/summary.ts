import type { Caveat } from '../../core/run/caveat.js';
import { samenessOf, samplesOf, type Pass, type Run } from '../../core/run/run.js';
import { advise } from '../advice/advise.js';
import type { Advice } from '../advice/rule.js';
import { isConstant, mean, variance } from '../stats/describe.js';
import { intervalOf, type Interval } from '../stats/difference.js';
import { metricsOfPass } from './all.js';
import { measureBudgets, type BudgetResult } from './budgets.js';
import type { Unit } from './metric.js';
import { runCaveats } from './run-caveats.js';
import { seriesOf, type Series } from './series.js';
import { worstFrames, type WorstFrame } from './worst-frames.js';

export interface MetricValue {
  /** The mean over iterations. */
  value: number;
  unit: Unit;
  pass: Pass;
  iterations: number;
  /** Counted work that was the same in every replay. */
  exact: boolean;
  /** 95%, for a value that is not exact and has two iterations or more. */
  interval?: Interval;
  /** On `cpu-time`: the replay's own share, which the value leaves out. */
  ownShareMs?: number;
}

/** Everything that is derived from one run. */
export interface Summary {
  metrics: Record<string, MetricValue>;
  /** The reason for each metric that has no value. */
  absent: Record<string, string>;
  budgets: BudgetResult[];
  worstFrames: WorstFrame[];
  advice: Advice[];
  caveats: Caveat[];
}

export function summarise(run: Run): Summary {
  const metrics: Summary['metrics'] = {};
  const absent: Summary['absent'] = {};
  const all = seriesOf(run);
  for (const [id, series] of all) {
    if (series.values.length > 0) metrics[id] = valueOf(series);
    else absent[id] = series.absent ?? 'it was not measured';
  }
  for (const { id } of (run.shortcut?.skipped ?? []).flatMap(metricsOfPass))
    absent[id] = samenessOf(run) ? 'nothing that ran had changed' : 'the gate had already failed';
  const [timed] = samplesOf(run, 'cpu');
  if (metrics['cpu-time'] && timed?.ownFrameMs !== undefined)
    metrics['cpu-time'].ownShareMs = timed.ownFrameMs * timed.frameCpuMs.length;

  const { checked: budgets, unchecked } = measureBudgets(run, all);
  const caveats = [...runCaveats(run, all), ...unchecked];
  return { metrics, absent, budgets, worstFrames: worstFrames(run), advice: advise(run), caveats };
}

function valueOf({ metric, values }: Series): MetricValue {
  const iterations = values.length;
  const exact = metric.pass === 'count' && isConstant(values);
  const known = { value: mean(values), unit: metric.unit, pass: metric.pass, iterations, exact };
  if (exact || iterations < 2) return known;
  const standardError = Math.sqrt(variance(values) / iterations);
  return { ...known, interval: intervalOf({ estimate: known.value, standardError, df: iterations - 1 }) };
}
