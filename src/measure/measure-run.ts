import { keepsRefreshRate } from '../analyse/metrics/refresh-rate-kept.js';
import { entryOf } from '../analyse/result.js';
import { assess } from '../analyse/verdict/assess.js';
import type { Check } from '../analyse/verdict/check.js';
import { replaysToBeSure, type Family } from '../analyse/verdict/false-alarm-budget.js';
import { inputsOf } from '../analyse/verdict/harms/stillness.js';
import { samplesOf, type Run } from '../core/run/run.js';
import { withScope } from '../core/system/scope.js';
import type { Subject } from '../project/subject.js';
import { keepChanges, keepingFailure, requireWork, snapshotHeapIfLeakSuspected } from './follow-ups.js';
import { conclude, Measurement } from './measurement.js';
import { loadOf, makePass, passUpTo } from './passes.js';
import { PreparedApp } from './prepared-app.js';
import { failsOnlyIn, type Plan } from './sampler.js';
import type { Session } from './session.js';
import { discountUnawaited } from './unawaited.js';

/** With a base of one live iteration, this many of the head's tell as much as three of each. */
const LIVE_AGAINST_ONE = 5;

/** A stored run that the new one will be compared with. */
export interface Against {
  base: Run;
  family: Family;
}

/** Measures one subject. The run's status says whether that worked. */
export function measureRun(session: Session, subject: Subject, plan: Plan, against?: Against): Promise<Run> {
  return withScope((scope) => measureApp(session, new PreparedApp(session, subject, scope), plan, against));
}

/** The same for an app that the caller keeps open. */
export async function measureApp(session: Session, app: PreparedApp, plan: Plan, against?: Against): Promise<Run> {
  const measurement = await Measurement.begin(session, app, 'head');
  const { run } = measurement;
  const checksSoFar = (): Check[] =>
    against ? assess({ base: against.base, head: run }, against.family).checks : entryOf(run).checks;
  session.forecast.begin(app.subject.scenario, loadOf([measurement], plan));
  await conclude([measurement], session.signal, async () => {
    await measurement.prepare();
    await keepingFailure(measurement, checksSoFar, async () => {
      await makePasses(measurement, plan);
      if (against) await followUp(measurement, plan, against);
    });
    if (against) await keepChanges(against.base, measurement);
    // By itself, a screen that idles may be just what is to be shown.
    else if (inputsOf(run).length > 0) requireWork(run);
  });
  return run;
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
  await discountUnawaited(runs, [head], assess(runs, family));
  await snapshotHeapIfLeakSuspected(runs, [head]);
  if (plan.iterations === undefined && failsOnlyIn('count', assess(runs, family).checks)) {
    // The base cannot be replayed again, so the head makes up for it.
    const replays = 2 * replaysToBeSure(family, plan.passes.length > 1) - samplesOf(base, 'count').length;
    await passUpTo([head], 'count', replays);
  }
}
