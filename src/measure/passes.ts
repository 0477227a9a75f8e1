import type { Plan } from '../analyse/compare/looks.js';
import { METRICS, metricsOfPass } from '../analyse/metrics/all.js';
import { isAskedFor } from '../analyse/metrics/judged-by.js';
import { keepsRefreshRate } from '../analyse/metrics/refresh-rate-kept.js';
import { samplesOf, type Pass } from '../core/run/run.js';
import { nominalSeconds } from '../core/scenario/steps.js';
import { countUpTo, LEAST_REPLAYS } from './count-pass.js';
import type { Load } from './forecast.js';
import type { Measurement } from './measurement.js';
import { liveUpTo, replayUpTo } from './timed-passes.js';

interface Schedule {
  /** How many iterations are made where no comparison says when to stop. */
  usual: number;
  upTo(sides: Measurement[], iterations: number): Promise<void>;
}

/** How each pass is made. */
const SCHEDULES: Record<Pass, Schedule> = {
  count: { usual: LEAST_REPLAYS, upTo: (sides, iterations) => countUpTo(sides, Math.max(iterations, LEAST_REPLAYS)) },
  cpu: { usual: 4, upTo: (sides, iterations) => replayUpTo(sides, 'cpu', iterations) },
  live: { usual: 3, upTo: (sides, iterations) => liveUpTo(sides, 'live', iterations) },
};

/** How many it mostly takes where a pass may end early. */
const LIKELY: Record<Pass, number> = { count: 2, cpu: 4, live: 1 };

/** A busy page writes 5 MB of trace a second, so a longer one would outgrow the report that carries it. */
const MOST_TRACED_SECONDS = 60;

export const TRACE_METRICS = METRICS.filter(({ reads }) => reads === 'trace');

/** Brings every side up to a number of iterations of one pass. */
export function passUpTo(sides: Measurement[], pass: Pass, iterations = SCHEDULES[pass].usual): Promise<void> {
  sides[0]?.session.forecast.needs(pass, sides.length * iterations);
  return SCHEDULES[pass].upTo(sides, iterations);
}

/** Makes a whole pass where no comparison says when to stop. `afterSteps` may be called once all that is left is untimed. */
export async function makePass(
  sides: Measurement[],
  pass: Pass,
  { iterations, isFree }: Omit<Plan, 'passes'>,
  afterSteps?: () => void,
): Promise<void> {
  const mayEndEarly = isFree && pass === 'live' && sides.every(mayRestOnOne);
  if (mayEndEarly) await passUpTo(sides, pass, 1);
  if (!mayEndEarly || !sides.every(({ run }) => keepsRefreshRate(run))) await passUpTo(sides, pass, iterations);
  if (pass === 'live') await traceLivePass(sides, afterSteps);
}

/** At the refresh rate, one iteration settles FPS. It settles no limit of the scenario's, and none of a device's other metrics. */
function mayRestOnOne({ run, session }: Measurement): boolean {
  return session.target.traces === true && !isAskedFor(metricsOfPass('live'), run);
}

/**
 * Completes the live pass with a traced iteration of each side. Where a verdict rests on a metric of the trace, it takes
 * as many as there are untraced ones.
 */
export async function traceLivePass(sides: Measurement[], afterSteps?: () => void): Promise<void> {
  const [first] = sides;
  const untraced = first ? samplesOf(first.run, 'live').length : 0;
  if (!first || untraced === 0 || !first.session.target.traces) return;
  const { name, steps } = first.subject.scenario;
  if (nominalSeconds(steps) > MOST_TRACED_SECONDS)
    return first.session.note(`${name} is not traced, because its steps last more than ${MOST_TRACED_SECONDS} s.`);
  const iterations = isAskedFor(TRACE_METRICS, first.run) ? untraced : 1;
  first.session.forecast.needs('trace', sides.length * iterations);
  await liveUpTo(sides, 'trace', iterations, afterSteps);
}

/** What a plan is likely to take. */
export function loadOf(sides: Measurement[], { passes, iterations, isFree }: Plan): Load {
  const likely = (pass: Pass): number => iterations ?? (isFree ? LIKELY[pass] : SCHEDULES[pass].usual);
  const isTraced = passes.includes('live') && sides[0]?.session.target.traces && !(isFree && sides.length === 2);
  return {
    ...Object.fromEntries(passes.map((pass) => [pass, sides.length * likely(pass)])),
    trace: isTraced ? sides.length : 0,
  };
}
