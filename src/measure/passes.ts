import type { Check } from '../analyse/verdict/check.js';
import type { Pass } from '../core/run/run.js';
import { countUpTo, MIN_REPLAYS } from './count-pass.js';
import type { Load } from './forecast.js';
import { livePass } from './live-pass.js';
import type { Measurement } from './measurement.js';
import type { Plan } from './sampler.js';
import type { Schedule } from './schedule.js';
import { replayUpTo } from './timed-passes.js';

const SCHEDULES: Record<Pass, Schedule> = {
  count: {
    usual: MIN_REPLAYS,
    likely: MIN_REPLAYS,
    upTo: (sides, iterations) => countUpTo(sides, Math.max(iterations, MIN_REPLAYS)),
  },
  cpu: { usual: 4, likely: 4, upTo: (sides, iterations) => replayUpTo(sides, 'cpu', iterations) },
  live: livePass,
};

/** Brings every side up to a number of iterations of one pass. */
export function passUpTo(sides: Measurement[], pass: Pass, iterations = SCHEDULES[pass].usual): Promise<void> {
  sides[0]?.session.forecast.needs(pass, sides.length * iterations);
  return SCHEDULES[pass].upTo(sides, iterations);
}

/** Makes a whole pass where no comparison says when to stop. `afterSteps` may be called once all that is left is untimed. */
export async function makePass(
  sides: Measurement[],
  pass: Pass,
  plan: Omit<Plan, 'passes'>,
  afterSteps?: () => void,
): Promise<void> {
  const schedule = SCHEDULES[pass];
  const mayEndEarly = plan.isAdaptive && sides.every((side) => schedule.mayRestOnOne?.(side));
  if (mayEndEarly) await passUpTo(sides, pass, 1);
  if (!mayEndEarly || !sides.every(({ run }) => schedule.isSettled?.(run)))
    await passUpTo(sides, pass, plan.iterations);
  await schedule.finish?.(sides, plan, { afterSteps });
}

/** Ends the passes whose iterations a comparison has asked for. */
export async function finishPasses(sides: Measurement[], plan: Plan, checks: Check[]): Promise<void> {
  for (const pass of plan.passes) await SCHEDULES[pass].finish?.(sides, plan, { checks });
}

/** What a plan is likely to take. */
export function loadOf(sides: Measurement[], plan: Plan): Load {
  return plan.passes.reduce<Load>((load, pass) => {
    const schedule = SCHEDULES[pass];
    const iterations = plan.iterations ?? (plan.isAdaptive ? schedule.likely : schedule.usual);
    return { ...load, [pass]: sides.length * iterations, ...schedule.finishLoad?.(sides, plan) };
  }, {});
}
