import { needsProfile } from '../analyse/compare/causes/find-causes.js';
import type { Family } from '../analyse/compare/false-alarm-budget.js';
import { Looks, type Plan } from '../analyse/compare/looks.js';
import { onBoth, type Sides } from '../analyse/compare/sides.js';
import { isOverBudget } from '../analyse/metrics/summary.js';
import { samplesOf, type Run } from '../core/run/run.js';
import { withScope, type Scope } from '../core/system/scope.js';
import { canBuildTwo, inLanes } from '../core/system/together.js';
import type { Subject } from '../project/subject.js';
import { countUpTo } from './count-pass.js';
import { isBroken, keepChanges, keepingFailure, requireWork, weighIfLeaking } from './follow-ups.js';
import { conclude, Measurement } from './measurement.js';
import { finishPasses, loadOf, passUpTo } from './passes.js';
import { newId, type Session } from './session.js';
import { endsAsSame } from './shortcut.js';
import { replayUpTo, tryLiveTogether } from './timed-passes.js';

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
  const looks = new Looks(runs, plan, family, async (pass, iterations) => {
    if (plan.isFree && pass === 'live' && iterations === 1 && samplesOf(head.run, 'live').length === 0)
      await tryLiveTogether(sides);
    await passUpTo(sides, pass, iterations);
  });

  session.forecast.begin(subjects.head.scenario, loadOf(sides, plan));

  const measure = async (): Promise<void> => {
    if (plan.passes.includes('count')) {
      await (plan.isFree ? countUpTo(sides, 1) : looks.at('count'));
      requireWork(head.run, base.run);
      if (plan.isFree && (await endsAsSame({ base, head }, plan))) return;
    }
    await looks.at('count');
    const hasFailed = (): boolean => looks.soFar().verdict === 'regressed' || isOverBudget(head.run);
    if (!isBroken(runs, looks.soFar())) await keepingFailure(head, hasFailed, laterPasses);
    await keepChanges(base.run, head, await base.sources());
  };

  const laterPasses = async (): Promise<void> => {
    await weighIfLeaking(runs, sides);
    await looks.afterCounts();
    for (const { run } of looks.skipped.length > 0 ? sides : [])
      run.shortcut = { reason: 'already-failed', skipped: looks.skipped };

    const assessment = looks.soFar();
    await finishPasses(sides, plan, assessment);

    const { verdict, findings } = assessment;
    if (verdict !== 'regressed' || findings.length > 0 || !plan.passes.includes('cpu')) return;
    // A profile names what counts cannot, and a second settles a close call. Where passes are named, it is for the report.
    if (!plan.isFree || needsProfile(runs, looks.soFar())) await replayUpTo(sides, 'profile', 1);
    if (needsProfile(runs, looks.soFar())) await replayUpTo(sides, 'profile', MOST_PROFILES);
  };

  await conclude(sides, session.signal, () =>
    withScope(async (scope) => {
      await prepareBoth(sides, scope);
      await measure();
    }),
  );
  return runs;
}

/** Commands of the user's get the working tree one at a time: two may want one port, or write to one shared package. */
async function prepareBoth(sides: Measurement[], scope: Scope): Promise<void> {
  const withCommands = sides.filter(({ subject: { scenario } }) => scenario.app.start ?? scenario.app.build);
  await inLanes(sides, withCommands.length < 2 && canBuildTwo() ? 2 : 1, (side) => side.prepare(scope));
}
