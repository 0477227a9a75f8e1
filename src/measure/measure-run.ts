import type { Run } from '../run/run.js';
import { withScope } from '../system/scope.js';
import { conclude, Measurement } from './measurement.js';
import { passUpTo } from './passes.js';
import type { Plan, Session } from './session.js';
import type { Subject } from './subject.js';
import { traceLivePass } from './trace-live-pass.js';

/** Measures one subject. The run's status says whether that worked. */
export async function measureRun(session: Session, subject: Subject, plan: Plan): Promise<Run> {
  const measurement = await Measurement.begin(session, subject, 'head');
  await conclude([measurement], session.signal, () =>
    withScope(async (scope) => {
      await measurement.prepare(scope);
      for (const pass of plan.passes) await passUpTo([measurement], pass, plan.iterations);
      await traceLivePass(session, [measurement]);
    }),
  );
  return measurement.run;
}
