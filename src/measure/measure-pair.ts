import { needsProfile } from '../compare/causes/find-causes.js';
import type { Family } from '../compare/false-alarm-budget.js';
import { Looks } from '../compare/looks.js';
import { onBoth, type Sides } from '../compare/sides.js';
import type { Run } from '../run/run.js';
import { withScope } from '../system/scope.js';
import { isBroken, keepChanges, weighIfLeaking } from './follow-ups.js';
import { conclude, Measurement } from './measurement.js';
import { passUpTo } from './passes.js';
import { newId, type Plan, type Session } from './session.js';
import type { Subject } from './subject.js';
import { replayUpTo } from './timed-passes.js';
import { traceLivePass } from './trace-live-pass.js';

const MOST_PROFILES = 2;

/** Measures two subjects in one go, for as long as it takes to tell them apart. */
export async function measurePair(
  session: Session,
  subjects: Sides<Subject>,
  plan: Plan,
  family: Family,
): Promise<Sides<Run>> {
  const pairing = newId();
  const base = await Measurement.begin(session, subjects.base, 'base', pairing);
  const head = await Measurement.begin(session, subjects.head, 'head', pairing);
  const [sides, runs] = [[base, head], onBoth({ base, head }, ({ run }) => run)];
  head.survives = true;
  const looks = new Looks(runs, plan, family, (pass, iterations) => passUpTo(sides, pass, iterations));

  const measure = async (): Promise<void> => {
    await looks.at('count');
    if (isBroken(runs, looks.soFar())) return;
    await weighIfLeaking(runs, sides);
    await looks.afterCounts();
    await traceLivePass(session, sides);

    const { verdict, findings } = looks.soFar();
    if (verdict !== 'regressed' || findings.length > 0 || !plan.passes.includes('cpu')) return;
    // The report's flame graph takes one profile. Naming a cause from profiles may take another.
    await replayUpTo(sides, 'profile', 1);
    if (needsProfile(runs, looks.soFar())) await replayUpTo(sides, 'profile', MOST_PROFILES);
  };

  await conclude(sides, session.signal, () =>
    withScope(async (scope) => {
      for (const side of sides) await side.prepare(scope);
      await measure();
      await keepChanges(base.run, head, await base.sources());
    }),
  );
  return runs;
}
