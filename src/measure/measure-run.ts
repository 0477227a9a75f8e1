import { assess } from '../analyse/compare/assess.js';
import { replaysToBeSure, type Family } from '../analyse/compare/false-alarm-budget.js';
import { inputsOf } from '../analyse/compare/harms/stillness.js';
import type { Plan } from '../analyse/compare/looks.js';
import { restsOnCounts } from '../analyse/compare/stopping-rule.js';
import { keepsRefreshRate } from '../analyse/metrics/refresh-rate-kept.js';
import { isOverBudget } from '../analyse/metrics/summary.js';
import { samplesOf, type Run } from '../core/run/run.js';
import { withScope } from '../core/system/scope.js';
import type { Subject } from '../project/subject.js';
import { keepChanges, keepingFailure, requireWork, weighIfLeaking } from './follow-ups.js';
import { conclude, Measurement } from './measurement.js';
import { loadOf, makePass, passUpTo } from './passes.js';
import type { Session } from './session.js';

/** With a base of one live iteration, this many of the head's tell as much as three of each. */
const LIVE_AGAINST_ONE = 5;

/** A stored run that the new one will be compared with. */
export interface Against {
  base: Run;
  family: Family;
}

/** Measures one subject. The run's status says whether that worked. */
export async function measureRun(session: Session, subject: Subject, plan: Plan, against?: Against): Promise<Run> {
  const measurement = await Measurement.begin(session, subject, 'head');
  session.forecast.begin(subject.scenario, loadOf([measurement], plan));
  await conclude([measurement], session.signal, () =>
    withScope(async (scope) => {
      await measurement.prepare(scope);
      const { run } = measurement;
      const hasFailed = (): boolean =>
        isOverBudget(run) ||
        (against && assess({ base: against.base, head: run }, against.family).verdict) === 'regressed';
      await keepingFailure(measurement, hasFailed, async () => {
        await makePasses(measurement, plan);
        if (against) await followUp(measurement, plan, against);
      });
      // By itself, a screen that idles may be just what is to be shown.
      if (!against && inputsOf(run).length > 0) requireWork(run);
      if (against) await keepChanges(against.base, measurement);
    }),
  );
  return measurement.run;
}

async function makePasses(measurement: Measurement, plan: Plan): Promise<void> {
  let counting: Promise<void> | undefined;
  const count = (): Promise<void> => (counting ??= makePass([measurement], 'count', plan));
  // A browser takes seconds to hand a trace over, and counts do not mind a busy machine.
  const countMeanwhile = plan.passes.includes('count') ? () => void count().catch(() => undefined) : undefined;
  try {
    for (const pass of plan.passes)
      await (pass === 'count' ? count() : makePass([measurement], pass, plan, countMeanwhile));
  } finally {
    await counting?.catch(() => undefined);
  }
}

async function followUp(head: Measurement, plan: Plan, { base, family }: Against): Promise<void> {
  const runs = { base, head: head.run };
  const lostFrames = samplesOf(head.run, 'live').length > 0 && !keepsRefreshRate(head.run);
  if (plan.iterations === undefined && lostFrames && samplesOf(base, 'live').length === 1)
    await passUpTo([head], 'live', LIVE_AGAINST_ONE);
  await weighIfLeaking(runs, [head]);
  if (plan.iterations === undefined && restsOnCounts(assess(runs, family))) {
    // The base cannot be replayed again, so the head makes up for it.
    const replays = 2 * replaysToBeSure(family, plan.passes.length > 1) - samplesOf(base, 'count').length;
    await passUpTo([head], 'count', replays);
  }
}
