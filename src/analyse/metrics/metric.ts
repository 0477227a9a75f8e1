import type { TraceSummary } from '../../core/run/live-samples.js';
import type { Pass, Samples, SamplesOf } from '../../core/run/run.js';
import { experienceOf, type Experience, type Replay } from '../waits/experience.js';
import { roundedMs } from '../waits/step-series.js';

export type Unit = 'fps' | 'ms' | 'count' | 'bytes' | '/s' | 'Hz' | '×' | '%' | 'MB' | 'score';

/** Why a metric has no value. */
export interface Absent {
  absent: string;
}

/** A change matters when it exceeds both the percentage of the base and the floor, in the metric's unit. */
export interface Threshold {
  percent: number;
  floor: number;
}

interface Definition {
  id: string;
  /** For people, as it stands in the middle of a sentence. */
  name: string;
  unit: Unit;
  /** `neither` describes the load, not the app. */
  better: 'lower' | 'higher' | 'neither';
  explanation: string;
  threshold: Threshold;
  /** Whether a regression fails a comparison when the scenario says nothing. */
  gated?: true;
  /**
   * Its place in short tables, which otherwise have it only when it gets worse or has a budget. `always`: in a run's and a
   * comparison's. `in-run`: in a run's. `when-seen`: in a run's, when above zero. The report and the JSON have every metric.
   */
  shown?: 'always' | 'in-run' | 'when-seen';
  /** Worked out from a model, not measured. Tables say so. */
  modelled?: true;
  /** A word for how good a value is. */
  band?(value: number): string;
}

export interface Metric extends Definition {
  /** The `count` pass gives work, which is exact; the others give time. */
  pass: Pass;
  /** The iterations that it reads, when they are not the pass's own. */
  reads?: 'trace';
  /** A wait, which the count pass estimates and the cpu pass times. It is judged step by step. */
  isWait?: true;
  measure(samples: Samples): number | Absent;
}

export function defineMetric<P extends Pass>(
  metric: Definition & { pass: P; measure(samples: SamplesOf<P>): number | Absent },
): Metric {
  return metric;
}

/** A metric of the live pass that is read from its traced iteration. */
export function defineTraceMetric(metric: Definition & { measure(trace: TraceSummary): number }): Metric {
  const measure = ({ trace }: SamplesOf<'trace'>): number | Absent =>
    trace ? metric.measure(trace) : { absent: 'the trace overflowed the browser’s buffer' };
  return { ...metric, pass: 'live', reads: 'trace', measure };
}

export function defineWaitMetric(
  metric: Pick<Definition, 'id' | 'name' | 'explanation' | 'threshold'> & {
    measure(experience: Experience): number | Absent;
  },
): Metric {
  const measure = (replay: Replay): number | Absent => {
    const experience = experienceOf(replay);
    const ms = experience ? metric.measure(experience) : NOT_COUNTED;
    return typeof ms === 'number' ? roundedMs(ms) : ms;
  };
  return {
    ...metric,
    unit: 'ms',
    better: 'lower',
    gated: true,
    modelled: true,
    shown: 'always',
    pass: 'count',
    isWait: true,
    measure,
  };
}

export const exact = (floor: number): Threshold => ({ percent: 2, floor });
export const timed = (floor: number): Threshold => ({ percent: 5, floor });

export const perSecond = (count: number, durationMs: number): number => (count * 1000) / durationMs;

export const NO_FEED: Absent = { absent: 'the app did not use the feed' };
export const NO_REACT: Absent = { absent: 'no React renderer was found' };
export const NO_DOM: Absent = { absent: 'this target has no DOM' };
export const NO_VITALS: Absent = { absent: 'this run has no Web Vitals' };
export const NO_WORKERS: Absent = { absent: 'no worker ran' };
export const NO_WORKLETS: Absent = { absent: 'no worklet ran' };
export const NOT_NATIVE: Absent = { absent: 'only the native-js target has it' };
export const NOT_HERMES: Absent = { absent: 'only the hermes engine has it' };
export const NOT_COUNTED: Absent = { absent: 'this run is from an earlier version of cv-bench' };
