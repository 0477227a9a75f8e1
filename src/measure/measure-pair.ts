import { needsProfile } from '../compare/causes/find-causes.js';
import { compareMetrics } from '../compare/compare-metrics.js';
import { compare } from '../compare/compare.js';
import type { MetricComparison } from '../compare/comparison.js';
import { LOOKS, type Family } from '../compare/false-alarm-budget.js';
import { looksAt, worthAnotherLook } from '../compare/stopping-rule.js';
import { METRICS } from '../metrics/all.js';
import type { Pass, Run } from '../run/run.js';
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

const MOST_PROFILES = 2;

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
  const soFar = (): Record<string, MetricComparison> => compareMetrics(base, head, family).metrics;
  const looks = (pass: Pass): readonly number[] => {
    if (plan.iterations !== undefined) return [plan.iterations];
    // A budget may not rest on fewer iterations than usual.
    return METRICS.some((metric) => metric.pass === pass && head.budgets[metric.id])
      ? LOOKS[pass]
      : looksAt(pass, soFar());
  };
  await conclude([...sides], session.signal, () =>
    withScope(async (scope) => {
      for (const side of sides) await side.prepare(scope);
      for (const pass of GATE_ORDER.filter((each) => plan.passes.includes(each))) {
        for (const iterations of looks(pass)) {
          await passUpTo([...sides], pass, iterations);
          if (!worthAnotherLook(soFar(), pass)) break;
        }
      }
      await traceLivePass(session, [...sides]);
      const { verdict, metrics } = compare(base, head, family);
      if (verdict !== 'regressed' || plan.passes.every((pass) => pass === 'live')) return;
      // The report's flame graph takes one profile. Naming a cause from profiles may take another.
      if (plan.passes.includes('cpu')) await replayUpTo([...sides], 'profile', 1);
      if (needsProfile(base, head, metrics)) await replayUpTo([...sides], 'profile', MOST_PROFILES);
    }),
  );
  return { base, head };
}
