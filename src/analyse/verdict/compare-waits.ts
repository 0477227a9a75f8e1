import type { Run } from '../../core/run/run.js';
import { onBoth, type Sides } from '../../core/run/sides.js';
import type { NamedStep } from '../../core/scenario/named-steps.js';
import { cpuTime } from '../metrics/cpu/cpu-time.js';
import { findMetric } from '../metrics/imported.js';
import { getJudging } from '../metrics/judged-by.js';
import type { Metric } from '../metrics/metric.js';
import { mean } from '../stats/describe.js';
import {
  experiencesOf,
  hasWaited,
  namedStepsOf,
  valuesOf,
  waitSeriesOf,
  type ReplayPass,
} from '../waits/step-series.js';
import { PARTS, type Part, type Wait } from '../waits/wait.js';
import { isInterleaved } from './comparability.js';
import { minCpuRiseMs } from './cpu-limit.js';
import { extraFeedMs } from './equal-time.js';
import { alphaForWaits, type Family } from './false-alarm-budget.js';
import { judge, type Judgement } from './judge.js';
import { sharedWaitPass } from './shared-counts.js';
import { MAIN_THREAD } from './threads.js';

/** Work moves between steps more easily than it is added, so one step's CPU must rise by more than the total. */
const STEP_CPU = { percent: 10, floor: 50 };

/** How the load, or one thing about one step, moved. */
export interface WaitChange {
  id: string;
  step: NamedStep | undefined;
  isGated: boolean;
  /** Its threshold is the scenario's own. */
  isUsers: boolean;
  estimate: Judgement | undefined;
  timed: Judgement | undefined;
  /** The timed one, where there is one. */
  best: Judgement;
  /** Head minus base. */
  partsMs: Record<Part, number>;
  /** Each side's first, to explain the change. */
  example: Sides<Wait | undefined>;
}

interface Row extends ReturnType<typeof getJudging> {
  metric: Metric;
  step: NamedStep | undefined;
  values: Sides<number[]>;
  waits: Sides<(Wait | undefined)[]>;
}

export function compareWaits(runs: Sides<Run>, family: Family): WaitChange[] {
  const paired = isInterleaved(runs.base, runs.head);
  const judgeAll = (pass: ReplayPass): (Row & { judgement: Judgement })[] => {
    if ([runs.base, runs.head].some((run) => experiencesOf(run, pass).length === 0)) return [];
    const rows = [...waitRows(runs, pass), ...cpuRows(runs, pass)];
    const alpha = alphaForWaits(pass, rows.length, family);
    const settled = onBoth(runs, (run) => pass === 'count' && run.countsMatched === true && !hasRealServer(run));
    return rows.map((row) => {
      const limits = { threshold: row.threshold, alpha, paired, settled };
      return { ...row, judgement: judge({ ...row.metric, pass }, row.values.base, row.values.head, limits) };
    });
  };
  const estimates = judgeAll('count');
  const timings = sharedWaitPass(runs) === 'cpu' ? judgeAll('cpu') : [];
  return (timings.length > 0 ? timings : estimates).map(
    ({ metric: { id }, step, gated, isUsers, waits, judgement }) => {
      const partMs = (part: Part): Sides<number> =>
        onBoth(waits, (some) => mean(some.map((wait) => wait?.parts[part] ?? 0)));
      return {
        ...{
          id: id === cpuTime.id && timings.length === 0 ? MAIN_THREAD.estimate : id,
          step,
          isUsers,
          isGated: gated,
          best: judgement,
        },
        estimate: estimates.find((each) => each.metric.id === id && each.step === step)?.judgement,
        timed: timings.length > 0 ? judgement : undefined,
        partsMs: Object.fromEntries(
          PARTS.map((part) => [part, partMs(part).head - partMs(part).base]),
        ) as WaitChange['partsMs'],
        example: onBoth(waits, ([first]) => first),
      };
    },
  );
}

/** A real server's time differs between replays, even where their counts agree. */
function hasRealServer(run: Run): boolean {
  return experiencesOf(run, 'count').some(({ load, requests }) =>
    [...load.requests, ...requests].some(({ serverMs }) => serverMs > 0),
  );
}

/** Where only one side had to wait, the other waited for no time. */
function waitRows(runs: Sides<Run>, pass: ReplayPass): Row[] {
  const series = onBoth(runs, (run) => waitSeriesOf(run, pass));
  return series.head.flatMap((head, index) => {
    const [base, metric] = [series.base[index], findMetric(head.id)];
    if (!base || !metric || ![base, head].some(hasWaited)) return [];
    const judging = getJudging(metric, runs.head.thresholds, head.step?.name);
    const both = { base, head };
    return [
      {
        metric,
        step: head.step,
        ...judging,
        values: onBoth(both, valuesOf),
        waits: onBoth(both, ({ waits }) => waits),
      },
    ];
  });
}

/** So that the other steps do not dilute one. A threshold of the user's for CPU is for the total, and takes their place. */
function cpuRows(runs: Sides<Run>, pass: ReplayPass): Row[] {
  const [steps, { thresholds }] = [namedStepsOf(runs.head), runs.head];
  if (steps.length < 2 || 'cpu-time' in thresholds || 'estimated-cpu' in thresholds) return [];
  return steps.map((step, index) => {
    const own = onBoth(runs, (run) => experiencesOf(run, pass).map((each) => each.steps.get(index)));
    const frames = onBoth(own, ([first]) => first?.frames ?? 0);
    const extraMs = extraFeedMs(runs, pass, frames);
    const cpuMs = (side: keyof Sides<Run>): number[] =>
      own[side].map((each) => Math.max(0, (each?.cpuMs ?? 0) - extraMs[side]));
    const floor = Math.max(STEP_CPU.floor, minCpuRiseMs(runs.base, pass, Math.min(frames.base, frames.head), index));
    return {
      ...{ metric: cpuTime, step, gated: true, isUsers: false, threshold: { ...STEP_CPU, floor } },
      values: { base: cpuMs('base'), head: cpuMs('head') },
      waits: { base: [undefined], head: [undefined] },
    };
  });
}
