import type { Reach } from '../analyse/changes/untouched.js';
import { compare } from '../analyse/compare/compare.js';
import { entryOf, type Entry } from '../analyse/result.js';
import type { Family } from '../analyse/verdict/false-alarm-budget.js';
import { MeasureError } from '../core/errors.js';
import { PASSES } from '../core/run/run.js';
import { onBoth } from '../core/run/sides.js';
import { commitProvenance } from '../core/system/git.js';
import { Scope, withScope } from '../core/system/scope.js';
import { chooseTarget } from '../core/targets.js';
import { measurePair } from '../measure/measure-pair.js';
import { measureRun } from '../measure/measure-run.js';
import { conclude, Measurement } from '../measure/measurement.js';
import { PreparedApp } from '../measure/prepared-app.js';
import type { Plan } from '../measure/sampler.js';
import { planOf, withSession, type Session } from '../measure/session.js';
import { CommitSide } from '../project/git/commit-side.js';
import { findScenarios } from '../project/scenario/catalogue.js';
import { subjectOf, type Subject } from '../project/subject.js';
import { readAcceptFlags, withAcceptance } from './accept.js';
import { buildSides, type BuiltSides } from './build-sides.js';
import { explainFailures } from './experiment/explain-failures.js';
import type { MeasureJob } from './run.js';
import { selectScenarios } from './select-scenarios.js';
import { resolveSides, type ScenarioSides, type SideNames } from './sides.js';
import { withTrend } from './trend.js';

export interface GateJob extends MeasureJob, SideNames {
  /** How many seconds the search for causes may take. Default: the config's, or else as long as the gate did. */
  experiment?: number | undefined;
}

const MIN_EXPERIMENT_SECONDS = 60;

export async function gateScenarios(job: GateJob): Promise<Entry[]> {
  const startMs = performance.now();
  const scenarios = await findScenarios(job.scenarios, job.cwd);
  const flagged = await readAcceptFlags(job.accept, scenarios, job.cwd);
  // All the shards together may raise no more false alarms than one job would.
  const family = { scenarios: scenarios.length };
  return withScope(async (scope) => {
    const pairs = await resolveSides(scenarios, { ...job, target: chooseTarget(job.target, scenarios) }, scope);
    if (pairs.length === 0) return [];
    return withSession(job, scenarios, async (session, store) => {
      const plan = planOf(session, job, PASSES);
      const built = new Map<ScenarioSides, BuiltSides | MeasureError>();
      for (const sides of pairs) built.set(sides, await buildSides(session, sides, job.cwd).catch(keepMeasureError));
      const reach = await reachOf(session, built, plan, job);
      const linesOf = (sides: ScenarioSides): number => reach.get(sides)?.lines ?? 0;
      const ordered = pairs.toSorted((a, b) => linesOf(b) - linesOf(a));
      session.forecast.expect(ordered.flatMap((sides) => (reach.get(sides)?.isUntouched ? [] : sides.scenario)));
      const made = new Map<ScenarioSides, Entry>();
      for (const sides of ordered) {
        const own = built.get(sides);
        if (!own || (job.signal.aborted && made.size > 0)) break;
        const measured = await (own instanceof MeasureError
          ? unbuilt(session, sides, own)
          : reach.get(sides)?.isUntouched
            ? untouched(session, own.head, plan)
            : gateOne(session, own, plan, family));
        const entry = withAcceptance(measured, [...sides.acceptances, ...flagged]);
        entry.head.gate = { scenarios: family.scenarios, isNew: entry.isNew, accepted: entry.accepted };
        store.runs.save(entry.head);
        made.set(sides, withTrend(entry, store, sides.scenario.app.cwd, sides.scenario.formerNames));
      }
      const gated = pairs.filter((sides) => made.has(sides));
      const entries = gated.flatMap((sides) => made.get(sides) ?? []);
      const usual = Math.max(MIN_EXPERIMENT_SECONDS, (performance.now() - startMs) / 1000);
      const seconds = job.experiment ?? scenarios[0]?.experimentSeconds ?? usual;
      return explainFailures(session, gated, entries, { ...job, seconds });
    });
  });
}

function keepMeasureError(error: unknown): MeasureError {
  if (error instanceof MeasureError) return error;
  throw error;
}

/** Where the user has named the passes or their number, every scenario gets them. */
async function reachOf(
  session: Session,
  built: Map<ScenarioSides, BuiltSides | MeasureError>,
  plan: Plan,
  { cache = true }: GateJob,
): Promise<Map<ScenarioSides, Reach>> {
  const pairs = [...built].flatMap(([sides, own]) =>
    own instanceof MeasureError || !own.base || own.differs ? [] : { sides, base: own.base, head: own.head },
  );
  if (!plan.isAdaptive || !plan.passes.includes('count')) return new Map();
  // A side that does not build says so when its first scenario is gated.
  const reach = await selectScenarios(session, pairs, cache).catch(keepMeasureError);
  return new Map(reach instanceof MeasureError ? [] : [...reach].map(([{ sides }, found]) => [sides, found]));
}

async function gateOne(session: Session, built: BuiltSides, plan: Plan, family: Family): Promise<Entry> {
  if (!built.base) return entryOf(await measureRun(session, built.head, plan), { isNew: true });
  const pair = { base: built.base, head: built.head };
  const { base, head } = await withScope((scope) =>
    measurePair(
      session,
      onBoth(pair, (subject) => new PreparedApp(session, subject, scope)),
      plan,
      family,
    ),
  );
  const hasBaseFailed = head.status === 'failed' && head.failure?.startsWith('On the base side');
  if (built.differs && hasBaseFailed) {
    const alone = await measureRun(session, built.head, plan);
    alone.hasOtherSteps = true;
    return entryOf(alone, { isNew: true });
  }
  return entryOf(head, { base, comparison: head.status === 'complete' ? compare(base, head, family) : undefined });
}

/** A head that is not measured, since it must do what the base does. */
async function untouched(session: Session, head: Subject, { passes }: Plan): Promise<Entry> {
  const { run } = await Measurement.begin(session, new PreparedApp(session, head, new Scope()), 'head');
  return entryOf({ ...run, status: 'complete', shortcut: { reason: 'untouched', skipped: passes } });
}

/** A side that does not build fails its scenario, and the others are still measured. */
async function unbuilt(session: Session, { scenario, head }: ScenarioSides, error: MeasureError): Promise<Entry> {
  const subject =
    head instanceof CommitSide
      ? { ...subjectOf(scenario), label: head.commit.label, git: commitProvenance(head.commit.root, head.commit.id) }
      : head;
  const measurement = await Measurement.begin(session, new PreparedApp(session, subject, new Scope()), 'head');
  await conclude([measurement], session.signal, () => Promise.reject(error));
  return entryOf(measurement.run);
}
