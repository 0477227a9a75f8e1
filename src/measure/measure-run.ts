import type { Pass, Run } from '../run/run.js';
import { withScope } from '../system/scope.js';
import { countUpTo, LEAST_REPLAYS } from './count-pass.js';
import { conclude, Measurement } from './measurement.js';
import type { Plan, Session } from './session.js';
import type { Subject } from './subject.js';
import { liveUpTo, replayUpTo } from './timed-passes.js';

const USUAL_ITERATIONS: Record<Pass, number> = { live: 3, count: LEAST_REPLAYS, cpu: 4 };

/** Brings every side up to a number of iterations of one pass. */
export function passUpTo(sides: Measurement[], pass: Pass, iterations = USUAL_ITERATIONS[pass]): Promise<void> {
  if (pass === 'count') return countUpTo(sides, Math.max(iterations, LEAST_REPLAYS));
  return pass === 'cpu' ? replayUpTo(sides, pass, iterations) : liveUpTo(sides, iterations);
}

/** Measures one subject. The run's status says whether that worked. */
export async function measureRun(session: Session, subject: Subject, plan: Plan): Promise<Run> {
  const measurement = await Measurement.begin(session, subject, 'head');
  await conclude([measurement], session.signal, () =>
    withScope(async (scope) => {
      await measurement.prepare(scope);
      for (const pass of plan.passes) await passUpTo([measurement], pass, plan.iterations);
    }),
  );
  return measurement.run;
}
