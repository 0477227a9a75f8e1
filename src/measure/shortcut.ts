import { isDeepStrictEqual } from 'node:util';
import { isSameBuild, ranTheSame } from '../analyse/changes/same-work.js';
import { metricsMadeBy, metricsOfPass } from '../analyse/metrics/all.js';
import { isAskedFor } from '../analyse/metrics/judged-by.js';
import { keepsFps, keepsRefreshRate } from '../analyse/metrics/refresh-rate-kept.js';
import { runCaveats } from '../analyse/metrics/run-caveats.js';
import { seriesOf } from '../analyse/metrics/series.js';
import { assess } from '../analyse/verdict/assess.js';
import { hasCrashed } from '../analyse/verdict/harms/errors.js';
import { findStillness } from '../analyse/verdict/harms/stillness.js';
import { countsOf } from '../analyse/verdict/shared-counts.js';
import { iterationCaveats, samplesOf, type Run } from '../core/run/run.js';
import { onBoth, type Sides } from '../core/run/sides.js';
import type { Measurement } from './measurement.js';
import { makePass, passUpTo } from './passes.js';
import type { Plan } from './sampler.js';

/** Code adds to these whether it runs or not. */
const SIZES = ['bundle-size', 'bytecode-size', 'load-bytes'];
const LOADING = ['startup-time', 'bundle-evaluation-time'].map((id) => ({ id }));

/** For sides that have been replayed once. If nothing that ran differs, it checks the budgets and gives true: the gate is then done. */
export async function skipIfUnchanged(sides: Sides<Measurement>, { passes }: Plan): Promise<boolean> {
  const both = [sides.base, sides.head];
  const runs = onBoth(sides, ({ run }) => run);
  if (both.some(({ run }) => hasCrashed(run))) return false;
  const agree = isDeepStrictEqual(workIn(runs.base), workIn(runs.head));
  if (agree) for (const { run } of both) run.countsMatched = true;

  const [base, head] = await Promise.all(both.map(async (side) => side.used()));
  if (!base || !head) return false;
  // Code that never runs is still loaded and parsed.
  const timesLoading = runs.head.workload.includeStartup === true || isAskedFor(LOADING, runs.head);
  const sameBuild = isSameBuild({ base, head });
  if (!sameBuild && !(agree && showsAllThatRuns(runs) && (await ranTheSame({ base, head }, timesLoading))))
    return false;

  if (!sameBuild && !loadsAsQuickly(runs)) return false;
  if (!sameBuild && passes.includes('live') && !(await holdsInRealTime(sides))) return false;

  // Counts that wander are stored as such, so that a later comparison with this run does not take them for exact.
  if (!agree) await passUpTo(both, 'count');
  const budgeted = passes.filter((pass) => isAskedFor(metricsMadeBy(pass), { ...runs.head, thresholds: {} }));
  for (const pass of budgeted) await makePass([sides.head], pass, {});
  for (const { run } of both) {
    const skipped = passes.filter((pass) => samplesOf(run, pass).length === 0);
    run.shortcut = { reason: sameBuild ? 'same-build' : 'same-code', skipped };
  }
  return true;
}

/**
 * Real time can call what no replay does, such as a fallback for slow frames. So the head has one live iteration, in
 * which it must behave like its replay, and keep the refresh rate or else the base's FPS.
 */
async function holdsInRealTime({ base, head }: Sides<Measurement>): Promise<boolean> {
  if (metricsOfPass('live').some(({ id }) => head.run.thresholds[id])) return false;
  await head.iterate('live', 1);
  const isLike = !runCaveats(head.run, seriesOf(head.run)).some(({ code }) => code === 'unlike-live');
  if (isLike && keepsRefreshRate(head.run)) return true;
  await base.iterate('live', 1);
  const [before] = samplesOf(base.run, 'live');
  return isLike && before !== undefined && keepsFps(head.run, before.fps.average);
}

/** Code that is downloaded and never called is a change too. */
function loadsAsQuickly(runs: Sides<Run>): boolean {
  const load = assess(runs, { scenarios: 1 }).checks.find(({ id }) => id === 'load-time');
  return !load || (load.status === 'pass' && !load.improved);
}

function workIn(run: Run): unknown {
  const counts = [...seriesOf(run)].flatMap(([id, { metric, values }]) =>
    metric.isWait || SIZES.includes(id) ? [] : [id, values],
  );
  return [counts, samplesOf(run, 'count').map(({ screen, errors = [] }) => [screen, errors.length])];
}

/** A replay that had no say over something, or in which nothing happened, may leave out code that real time runs. */
function showsAllThatRuns(runs: Sides<Run>): boolean {
  const counts = countsOf(runs);
  const caveats = [runs.base, runs.head].flatMap(iterationCaveats);
  return (
    counts !== undefined && !findStillness(runs.head, counts) && caveats.every(({ code }) => code !== 'not-replayed')
  );
}
