import { importedSamplesOf, samplesOf, type ImportedSamples, type Run, type Samples } from '../../core/run/run.js';
import { bestPassOf, type ReplayPass } from '../waits/step-series.js';
import { METRICS } from './all.js';
import { KNOWN_METRICS } from './imported.js';
import type { Metric } from './metric.js';

/** A metric's value in each iteration that has one. */
export interface Series {
  metric: Metric;
  values: number[];
  /** Why an iteration had no value. */
  absent?: string | undefined;
}

/** A run's series, by metric id. */
export type RunSeries = Map<string, Series>;

/** One series for each metric of the passes that the run made. Its waits are those of `waitsFrom`. */
export function seriesOf(run: Run, waitsFrom: ReplayPass = bestPassOf(run)): RunSeries {
  const imported = importedSamplesOf(run);
  if (imported.length > 0) return importedSeries(imported);
  const series = new Map<string, Series>();
  for (const metric of METRICS.map((each) => (each.isWait ? { ...each, pass: waitsFrom } : each))) {
    if (samplesOf(run, metric.pass).length === 0) continue;
    const raw: Samples[] = samplesOf(run, metric.reads ?? metric.pass);
    const results = raw.map((samples) => metric.measure(samples));
    series.set(metric.id, {
      metric,
      values: results.filter((result) => typeof result === 'number'),
      absent: raw.length === 0 ? 'no trace was taken' : results.find((result) => typeof result !== 'number')?.absent,
    });
  }
  return series;
}

function importedSeries(iterations: ImportedSamples[]): RunSeries {
  const series = new Map<string, Series>();
  for (const metric of KNOWN_METRICS) {
    const values = iterations.flatMap((samples) => samples.values[metric.id] ?? []);
    if (values.length > 0) series.set(metric.id, { metric, values });
  }
  return series;
}
