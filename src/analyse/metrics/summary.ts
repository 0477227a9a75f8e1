import type { Caveat } from '../../core/run/caveat.js';
import { samplesOf, type Pass, type Run } from '../../core/run/run.js';
import { advise } from '../advice/advise.js';
import type { Advice } from '../advice/rule.js';
import { isConstant, mean, variance } from '../stats/describe.js';
import { intervalOf, type Interval } from '../stats/difference.js';
import { bestPassOf, hasWaited, valuesOf, waitSeriesOf } from '../waits/step-series.js';
import { metricsOfPass } from './all.js';
import { measureBudgets, type BudgetResult } from './budgets.js';
import { findMetric } from './imported.js';
import type { Unit } from './metric.js';
import { runCaveats } from './run-caveats.js';
import { seriesOf } from './series.js';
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
  /** The load, and each step's response and content. */
  waits: (MetricValue & { id: string; step?: string | undefined })[];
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
    if (series.values.length > 0) metrics[id] = valueOf(series.metric, series.values);
    else absent[id] = series.absent ?? 'it was not measured';
  }
  for (const { id } of (run.shortcut?.skipped ?? []).flatMap(metricsOfPass))
    if (!metrics[id])
      absent[id] =
        run.shortcut?.reason === 'already-failed' ? 'the gate had already failed' : 'nothing that ran had changed';
  const [timed] = samplesOf(run, 'cpu');
  if (metrics['cpu-time'] && timed?.ownFrameMs !== undefined)
    metrics['cpu-time'].ownShareMs = timed.ownFrameMs * timed.frameCpuMs.length;

  const { checked: budgets, unchecked } = measureBudgets(run, all);
  const caveats = [...runCaveats(run, all), ...unchecked];
  const waits = waitSeriesOf(run, bestPassOf(run))
    .filter(hasWaited)
    .map((each) => ({
      id: each.id,
      step: each.step?.name,
      ...valueOf({ unit: 'ms', pass: bestPassOf(run) }, valuesOf(each)),
    }));
  return { metrics, absent, waits, budgets, worstFrames: worstFrames(run), advice: advise(run), caveats };
}

/** What history keeps of a run. Its waits are the estimated ones, which repeat, and are the same on every machine. */
export function figuresOf(run: Run): Summary['metrics'] {
  const timed = Object.entries(summarise(run).metrics).filter(([id]) => !findMetric(id)?.isWait);
  const waits = [...seriesOf(run, 'count').values()].filter(({ metric, values }) => metric.isWait && values.length > 0);
  return Object.fromEntries([
    ...waits.map(({ metric, values }) => [metric.id, valueOf(metric, values)] as const),
    ...timed,
  ]);
}

function valueOf(metric: Pick<MetricValue, 'unit' | 'pass'>, values: number[]): MetricValue {
  const iterations = values.length;
  const exact = metric.pass === 'count' && isConstant(values);
  const known = { value: mean(values), unit: metric.unit, pass: metric.pass, iterations, exact };
  if (exact || iterations < 2) return known;
  const standardError = Math.sqrt(variance(values) / iterations);
  return { ...known, interval: intervalOf({ estimate: known.value, standardError, df: iterations - 1 }) };
}
