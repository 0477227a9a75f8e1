import { isInDoubt, judgeTrial, type Gauge } from '../analyse/experiment/gauges.js';
import { assess, type Assessment } from '../analyse/verdict/assess.js';
import { unawaitedIn } from '../analyse/waits/side-requests.js';
import { MeasureError } from '../core/errors.js';
import type { Trial } from '../core/run/experiment.js';
import type { Run } from '../core/run/run.js';
import type { Sides } from '../core/run/sides.js';
import { countUpTo } from './count-pass.js';
import { snapshotHeapIfLeakSuspected } from './follow-ups.js';
import { Measurement } from './measurement.js';
import { passUpTo } from './passes.js';
import type { PreparedApp } from './prepared-app.js';
import type { Session } from './session.js';

/** The pairs after which a timed trial is looked at. */
const LOOKS = { cpu: [4, 8], live: [2, 4] };
const FAMILY = { scenarios: 1 };

/** A gate that failed, as its trials see it. */
export interface Failure {
  runs: Sides<Run>;
  assessment: Assessment;
  gauges: Gauge[];
  /** Staged only if a trial is timed. */
  baseApp(): Promise<PreparedApp>;
}

/** Measures a variation of the head against the gate's base, as far as the failed checks need. `session` must store nothing. */
export async function measureTrial(
  session: Session,
  app: PreparedApp,
  failure: Failure,
): Promise<Omit<Trial, 'undone'>> {
  try {
    return await measure(session, app, failure);
  } catch (error) {
    session.signal.throwIfAborted();
    if (!(error instanceof MeasureError)) throw error;
    return { outcome: 'broken', shares: [], problem: error.message };
  }
}

async function measure(session: Session, app: PreparedApp, failure: Failure): Promise<Omit<Trial, 'undone'>> {
  const { runs, assessment, gauges } = failure;
  const trial = await Measurement.begin(session, app, 'head', runs.base.pairing);
  trial.survives = true;
  // The gate has shown how well its counts repeat.
  trial.run.countsMatched = true;
  for (const requests of unawaitedIn(runs.head)) trial.markUnawaited(requests);
  await trial.prepare();
  await countUpTo([trial], 1);

  const counted = runs.base.iterations.filter(
    (each) => 'samples' in each && ['count', 'memory'].includes(each.samples.pass),
  );
  const pair = { base: { ...runs.base, iterations: counted }, head: trial.run };
  if (gauges.some(({ name }) => name === 'leak' || name === 'memory')) await snapshotHeapIfLeakSuspected(pair, [trial]);
  const byCounts = judgeTrial(gauges, assessment, assess(pair, FAMILY));
  const pass = gauges[0]?.pass ?? 'count';
  if (pass === 'count' || byCounts.outcome === 'broken') return byCounts;

  const base = await Measurement.begin(session, await failure.baseApp(), 'base', runs.base.pairing);
  base.run.iterations = [...counted];
  for (const requests of unawaitedIn(runs.base)) base.markUnawaited(requests);
  await base.prepare();
  for (const pairs of LOOKS[pass]) {
    await passUpTo([base, trial], pass, pairs);
    const timed = assess({ base: base.run, head: trial.run }, FAMILY);
    if (!isInDoubt(gauges, assessment, timed)) return judgeTrial(gauges, assessment, timed);
  }
  return { outcome: 'broken', shares: [], problem: 'Its timings are too noisy to call.' };
}
