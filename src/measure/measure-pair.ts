import { needsProfile } from '../analyse/compare/causes/find-causes.js';
import { findRegressions } from '../analyse/verdict/check.js';
import type { Family } from '../analyse/verdict/false-alarm-budget.js';
import { samplesOf, type Run } from '../core/run/run.js';
import { onBoth, type Sides } from '../core/run/sides.js';
import { canBuildTwo, inLanes } from '../core/system/together.js';
import { countUpTo } from './count-pass.js';
import {
  isBroken,
  keepChanges,
  keepCoverage,
  keepingFailure,
  requireWork,
  snapshotHeapIfLeakSuspected,
} from './follow-ups.js';
import { conclude, Measurement } from './measurement.js';
import { finishPasses, loadOf, passUpTo } from './passes.js';
import type { PreparedApp } from './prepared-app.js';
import { SequentialSampler, type Plan } from './sampler.js';
import { newId, type Session } from './session.js';
import { skipIfUnchanged } from './shortcut.js';
import { replayUpTo, tryLiveTogether } from './timed-passes.js';
import { discountUnawaited } from './unawaited.js';

const MAX_PROFILES = 2;

/** Measures two apps in one go, for as long as it takes to tell them apart. */
export async function measurePair(
  session: Session,
  apps: Sides<PreparedApp>,
  plan: Plan,
  family: Family,
): Promise<Sides<Run>> {
  const pairing = newId();
  const base = await Measurement.begin(session, apps.base, 'base', pairing);
  const head = await Measurement.begin(session, apps.head, 'head', pairing);
  const [sides, runs] = [[base, head], onBoth({ base, head }, ({ run }) => run)];
  head.survives = true;
  const sampler = new SequentialSampler(runs, plan, family, async (pass, iterations) => {
    if (plan.isAdaptive && pass === 'live' && iterations === 1 && samplesOf(head.run, 'live').length === 0)
      await tryLiveTogether(sides);
    await passUpTo(sides, pass, iterations);
  });

  session.forecast.begin(head.subject.scenario, loadOf(sides, plan));

  const measure = async (): Promise<void> => {
    if (plan.passes.includes('count')) {
      await (plan.isAdaptive ? countUpTo(sides, 1) : sampler.sample('count'));
      requireWork(head.run, base.run);
      if (plan.isAdaptive && (await skipIfUnchanged({ base, head }, plan))) return;
    }
    await sampler.sampleCounts();
    if (!isBroken(runs, sampler.assess())) await keepingFailure(head, () => sampler.assess().checks, laterPasses);
    await keepChanges(base.run, head, await base.sources());
  };

  const laterPasses = async (): Promise<void> => {
    await discountUnawaited(runs, sides, sampler.assess());
    await snapshotHeapIfLeakSuspected(runs, sides);
    await sampler.sampleAfterCounts();
    for (const { run } of sampler.skipped.length > 0 ? sides : [])
      run.shortcut = { reason: 'already-failed', skipped: sampler.skipped };

    const { checks } = sampler.assess();
    await finishPasses(sides, plan, checks);

    const failed = findRegressions(checks);
    if (failed.length === 0 || failed.some(({ rule }) => rule === 'harm') || !plan.passes.includes('cpu')) return;
    // A profile names what counts cannot, and a second settles a close call. Where passes are named, it is for the report.
    if (!plan.isAdaptive || needsProfile(runs, sampler.assess())) await replayUpTo(sides, 'profile', 1);
    if (needsProfile(runs, sampler.assess())) await replayUpTo(sides, 'profile', MAX_PROFILES);
  };

  await conclude(sides, session.signal, () =>
    prepareBoth(sides)
      .then(measure)
      .then(() => keepCoverage(base, head)),
  );
  return runs;
}

/** Commands of the user's get the working tree one at a time: two may want one port, or write to one shared package. */
async function prepareBoth(sides: Measurement[]): Promise<void> {
  const withCommands = sides.filter(({ subject: { scenario } }) => scenario.app.start ?? scenario.app.build);
  await inLanes(sides, withCommands.length < 2 && canBuildTwo() ? 2 : 1, (side) => side.prepare());
}
