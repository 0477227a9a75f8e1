import { compare } from '../analyse/compare/compare.js';
import { entryOf, type Entry } from '../analyse/result.js';
import type { Family } from '../analyse/verdict/false-alarm-budget.js';
import { MeasureError } from '../core/errors.js';
import { PASSES } from '../core/run/run.js';
import { onBoth, type Sides } from '../core/run/sides.js';
import { commitProvenance } from '../core/system/git.js';
import { Scope, withScope } from '../core/system/scope.js';
import { canBuildTwo } from '../core/system/together.js';
import { chooseTarget } from '../core/targets.js';
import { measurePair } from '../measure/measure-pair.js';
import { measureRun } from '../measure/measure-run.js';
import { conclude, Measurement } from '../measure/measurement.js';
import { PreparedApp } from '../measure/prepared-app.js';
import type { Plan } from '../measure/sampler.js';
import { planOf, withSession, type Session } from '../measure/session.js';
import { CommitSide } from '../project/git/commit-side.js';
import { findScenarios } from '../project/scenario/catalogue.js';
import type { EarlierSteps } from '../project/scenario/own-steps.js';
import { subjectOf, withOwnSteps, type Subject } from '../project/subject.js';
import { readAcceptFlags, withAcceptance } from './accept.js';
import { explainFailures } from './experiment/explain-failures.js';
import type { MeasureJob } from './run.js';
import { resolveSides, type ScenarioSides, type SideNames } from './sides.js';
import { mayBeStale } from './stale-builds.js';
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
      session.forecast.expect(pairs.map(({ scenario }) => scenario));
      const entries: Entry[] = [];
      for (const sides of pairs) {
        if (job.signal.aborted) break;
        const acceptances = [...sides.acceptances, ...flagged];
        const entry = withAcceptance(await gateOne(session, sides, plan, family, job.cwd), acceptances);
        entry.head.gate = { scenarios: family.scenarios, isNew: entry.isNew, accepted: entry.accepted };
        store.runs.save(entry.head);
        entries.push(withTrend(entry, store, sides.scenario.app.cwd, sides.scenario.formerNames));
      }
      const usual = Math.max(MIN_EXPERIMENT_SECONDS, (performance.now() - startMs) / 1000);
      const seconds = job.experiment ?? scenarios[0]?.experimentSeconds ?? usual;
      return explainFailures(session, pairs, entries, { ...job, seconds });
    });
  });
}

async function gateOne(
  session: Session,
  sides: ScenarioSides,
  plan: Plan,
  family: Family,
  cwd: string,
): Promise<Entry> {
  const { scenario } = sides;
  let subjects: { base: Subject | undefined; head: Subject };
  let earlier: EarlierSteps | 'lacking' | undefined;
  try {
    if (sides.base instanceof CommitSide)
      earlier = await onSide('base', sides.base, sides.base.versionOf(scenario, cwd));
    subjects =
      earlier === 'lacking'
        ? { base: undefined, head: await built(session, sides, 'head') }
        : await builtAndChecked(session, sides);
  } catch (error) {
    return unbuilt(session, sides, error);
  }
  if (!subjects.base || earlier === 'lacking')
    return entryOf(await measureRun(session, subjects.head, plan), { isNew: true });
  const pair = { base: withOwnSteps(subjects.base, earlier), head: subjects.head };
  const { base, head } = await withScope((scope) =>
    measurePair(
      session,
      onBoth(pair, (subject) => new PreparedApp(session, subject, scope)),
      plan,
      family,
    ),
  );
  const hasBaseFailed = head.status === 'failed' && head.failure?.startsWith('On the base side');
  if (earlier?.differs && hasBaseFailed) {
    const alone = await measureRun(session, subjects.head, plan);
    alone.hasOtherSteps = true;
    return entryOf(alone, { isNew: true });
  }
  return entryOf(head, { base, comparison: head.status === 'complete' ? compare(base, head, family) : undefined });
}

async function built(
  session: Session,
  sides: ScenarioSides,
  role: 'base' | 'head',
  onBuild?: () => void,
): Promise<Subject> {
  const side = sides[role];
  if (!(side instanceof CommitSide)) return side;
  const build = async (): Promise<Subject> => {
    const subject = await side.subject(sides.scenario, session, onBuild);
    await session.target.build?.(subject.scenario, session);
    return subject;
  };
  return onSide(role, side, build());
}

async function builtAndChecked(session: Session, sides: ScenarioSides): Promise<Sides<Subject>> {
  const subjects = await builtTogether(session, sides);
  const [base, head] = [sides.base, sides.head].map((side) => (side instanceof CommitSide ? side.commit : undefined));
  if (!base || !(await mayBeStale(session, subjects, base, head))) return subjects;
  session.note('The source differs and the builds do not, so what came from the cache is built again.');
  await session.builds.stopReusing();
  return builtTogether(session, sides);
}

/** The head's build begins with the base's, and no sooner: it may change the packages that the base is still copying. */
async function builtTogether(session: Session, sides: ScenarioSides): Promise<Sides<Subject>> {
  let head: Promise<Subject> | undefined;
  const buildHead = (): void => {
    head = built(session, sides, 'head').then(async (subject) => {
      await session.target.build?.(subject.scenario, session);
      return subject;
    });
    head.catch(() => undefined);
  };
  const base = await built(session, sides, 'base', canBuildTwo() ? buildHead : undefined).finally(() =>
    head?.catch(() => undefined),
  );
  return { base, head: await (head ?? built(session, sides, 'head')) };
}

function onSide<T>(role: string, { commit }: CommitSide, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw error instanceof MeasureError
      ? new MeasureError(`On the ${role} side (${commit.label}): ${error.message}`)
      : error;
  });
}

/** A side that does not build fails its scenario, and the others are still measured. */
async function unbuilt(session: Session, { scenario, head }: ScenarioSides, error: unknown): Promise<Entry> {
  if (!(error instanceof MeasureError)) throw error;
  const subject =
    head instanceof CommitSide
      ? { ...subjectOf(scenario), label: head.commit.label, git: commitProvenance(head.commit.root, head.commit.id) }
      : head;
  const measurement = await Measurement.begin(session, new PreparedApp(session, subject, new Scope()), 'head');
  await conclude([measurement], session.signal, () => Promise.reject(error));
  return entryOf(measurement.run);
}
