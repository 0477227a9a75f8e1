import { judgeTrial, searchCapacity, type Capacity } from '../analyse/study/capacity.js';
import { MeasureError, UsageError } from '../core/errors.js';
import { measureRun } from '../measure/measure-run.js';
import { withSession } from '../measure/session.js';
import { withFeedSetting } from '../project/alternatives.js';
import { findScenario } from '../project/scenario/catalogue.js';
import { subjectOf } from '../project/subject.js';
import type { MeasureJob } from './run.js';

export interface CapacityJob extends Omit<MeasureJob, 'scenarios' | 'pass'> {
  scenario: string;
  variant?: string | undefined;
  max: number;
}

/** The lower edge of JSFPSMonitor's "excellent" band. */
const USUAL_MIN_FPS = 55;

export async function findCapacity(job: CapacityJob): Promise<Capacity & { scenario: string; leastFps: number }> {
  const scenario = await findScenario(job.scenario, job.cwd);
  const subject = subjectOf(scenario, job.variant);
  const leastFps = scenario.budgets['js-fps']?.min ?? USUAL_MIN_FPS;
  const first = subject.scenario.feed?.ticksPerSecond ?? 1000;
  return withSession(job, [scenario], async (session) => {
    if (!session.target.passes.includes('live'))
      throw new UsageError(
        `Capacity is about FPS, which the ${session.targetId} target does not have. Use another target.`,
      );
    let measuredOnce = false;
    const capacity = await searchCapacity(first, job.max, async (rate) => {
      const run = await measureRun(session, withFeedSetting(subject, 'ticksPerSecond', rate), {
        passes: ['live'],
        iterations: job.iterations ?? 2,
      });
      job.signal.throwIfAborted();
      // An app that fails at the first rate is more likely broken than overloaded.
      if (run.failure !== undefined && !measuredOnce) throw new MeasureError(run.failure);
      measuredOnce = true;
      return judgeTrial(run, rate, leastFps);
    });
    return { scenario: scenario.name, leastFps, ...capacity };
  });
}
