import { METRICS, metricsOfPass } from '../analyse/metrics/all.js';
import { isAskedFor } from '../analyse/metrics/judged-by.js';
import { keepsRefreshRate } from '../analyse/metrics/refresh-rate-kept.js';
import { samplesOf } from '../core/run/run.js';
import { nominalSeconds } from '../core/scenario/steps.js';
import type { Measurement } from './measurement.js';
import { failsOnlyIn, type Plan } from './sampler.js';
import type { Ending, Schedule } from './schedule.js';
import { liveUpTo } from './timed-passes.js';

/** A busy page writes 5 MB of trace a second, so a longer one would outgrow the report that carries it. */
const MAX_TRACED_SECONDS = 60;

const TRACE_METRICS = METRICS.filter(({ reads }) => reads === 'trace');

/** The app in real time. A trace slows it, so the pass ends with a traced iteration of its own. */
export const livePass: Schedule = {
  usual: 3,
  likely: 1,
  upTo: (sides, iterations) => liveUpTo(sides, 'live', iterations),
  // At the refresh rate, one iteration settles FPS. It settles no limit of the scenario's, and none of a device's other metrics.
  mayRestOnOne: ({ run, session }) => session.target.traces === true && !isAskedFor(metricsOfPass('live'), run),
  isSettled: keepsRefreshRate,
  finish: trace,
  finishLoad: (sides, { isAdaptive }) => ({
    trace: sides[0]?.session.target.traces && !(isAdaptive && sides.length === 2) ? sides.length : 0,
  }),
};

/** Where a verdict rests on a metric of the trace, this takes as many traced iterations as there are untraced ones. */
async function trace(sides: Measurement[], { isAdaptive }: Omit<Plan, 'passes'>, ending: Ending): Promise<void> {
  const [first] = sides;
  const untraced = first ? samplesOf(first.run, 'live').length : 0;
  if (!first || untraced === 0 || !first.session.target.traces) return;
  const isGated = sides.some(({ run }) => isAskedFor(TRACE_METRICS, run));
  // A trace explains lost frames that the replays do not.
  if (isAdaptive && ending.checks && !isGated && !failsOnlyIn('live', ending.checks)) return;
  const { name, steps } = first.subject.scenario;
  if (nominalSeconds(steps) > MAX_TRACED_SECONDS)
    return first.session.note(`${name} is not traced, because its steps last more than ${MAX_TRACED_SECONDS} s.`);
  const iterations = isGated ? untraced : 1;
  first.session.forecast.needs('trace', sides.length * iterations);
  await liveUpTo(sides, 'trace', iterations, ending.afterSteps);
}
