import { needsProfile } from '../compare/causes/find-causes.js';
import { compare, compareMetrics } from '../compare/compare.js';
import { LOOKS, type Family } from '../compare/false-alarm-budget.js';
import { worthAnotherLook } from '../compare/stopping-rule.js';
import type { Run } from '../run/run.js';
import { withScope } from '../system/scope.js';
import { conclude, Measurement } from './measurement.js';
import { GATE_ORDER, passUpTo } from './passes.js';
import { newId, type Plan, type Session } from './session.js';
import type { Subject } from './subject.js';
import { replayUpTo } from './timed-passes.js';
import { traceLivePass } from './trace-live-pass.js';

export interface Sides<T> {
  base: T;
  head: T;
}

const PROFILES = 2;

/** Measures two subjects in one go, for as long as it takes to tell them apart. */
export async function measurePair(
  session: Session,
  subjects: Sides<Subject>,
  plan: Plan,
  family: Family,
): Promise<Sides<Run>> {
  const pairing = newId();
  const sides = [
    await Measurement.begin(session, subjects.base, 'base', pairing),
    await Measurement.begin(session, subjects.head, 'head', pairing),
  ] as const;
  const [{ run: base }, { run: head }] = sides;
  await conclude([...sides], session.signal, () =>
    withScope(async (scope) => {
      for (const side of sides) await side.prepare(scope);
      for (const pass of GATE_ORDER.filter((each) => plan.passes.includes(each))) {
        for (const iterations of plan.iterations === undefined ? LOOKS[pass] : [plan.iterations]) {
          await passUpTo([...sides], pass, iterations);
          if (!worthAnotherLook(compareMetrics(base, head, family), pass)) break;
        }
      }
      await traceLivePass(session, [...sides]);
      const { verdict, metrics } = compare(base, head, family);
      if (verdict !== 'regressed' || plan.passes.every((pass) => pass === 'live')) return;
      // One profile is enough for the report's flame graph. Naming a cause from it takes more.
      const forReport = plan.passes.includes('cpu') ? 1 : 0;
      await replayUpTo([...sides], 'profile', needsProfile(base, head, metrics) ? PROFILES : forReport);
    }),
  );
  return { base, head };
}
