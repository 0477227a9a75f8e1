import { resolve } from 'node:path';
import { MeasureError, UsageError } from '../../core/errors.js';
import { isLoopback } from '../../core/input/loopback.js';
import { withScope, type Scope } from '../../core/system/scope.js';
import { chooseTarget, setUpKindOf } from '../../core/targets.js';
import { withSession, type Session, type SessionOptions } from '../../measure/session.js';
import { builtSourcesOf, type Stage } from '../../measure/targets/target.js';
import { findChangedCode } from '../../project/changed-files.js';
import { CommitSide } from '../../project/git/commit-side.js';
import { findScenario, projectScenarios } from '../../project/scenario/catalogue.js';
import { findConfig } from '../../project/scenario/config.js';
import { completeScenario } from '../../project/scenario/load-scenario.js';
import { resolveSecrets } from '../../project/scenario/scenario-secrets.js';
import { scenarioSchema, type Scenario, type ScenarioInput } from '../../project/scenario/schema.js';
import { subjectOf } from '../../project/subject.js';
import { resolveSides } from '../sides.js';
import { anyFunction, changedLines, type Goals } from './goals.js';
import { chooseFinds, shorten, tryMoves, withoutOutcomes } from './routes.js';
import { Search, type Visitor } from './search.js';
import { writeScenario } from './write-scenario.js';

export interface ExploreJob extends SessionOptions {
  cwd: string;
  /** The scenario whose setup and data it begins with. */
  scenario?: string | undefined;
  base?: string | undefined;
  out: string;
  seconds: number;
  seed: number;
}

export interface Explored {
  scenarios: { name: string; file: string; steps: number; /** The base cannot do them. */ isNew: boolean }[];
  moves: number;
  /** With a base: the changed lines, those that no scenario ran before, and those that none runs now. */
  lines?: { changed: number; wanted: number; notReached: string[] };
  /** The requests that were kept from going out. */
  refused: string[];
}

/** Of the time. The rest is for making the ways short, and for trying them. */
const SEARCH_SHARE = { usual: 0.65, afterAllIsReached: 0.25 };
const DESKTOP = { width: 1280, height: 800 };
/** A control that does not work should cost little. */
const PATIENCE_SECONDS = 5;

/** Drives the head through its controls, and writes scenarios for the code that no scenario runs. */
export async function exploreApp(job: ExploreJob): Promise<Explored> {
  const { start, own } = await startOf(job);
  const target = chooseTarget(job.target, [start]);
  setUpKindOf(target, 'explore');
  for (const url of [start.app.url, /^url:(.*)/.exec(job.base ?? '')?.[1]]) requireLoopback(url);
  if (job.browserEndpoint !== undefined)
    throw new UsageError(
      '`explore` starts a browser of its own, which cannot open tabs. Leave out --browser-endpoint.',
    );
  const existing = await projectScenarios(job.cwd);

  return withScope(async (scope) => {
    const [sides] =
      job.base === undefined
        ? []
        : await resolveSides([start], { ...job, scenarios: [], base: job.base, target }, scope);
    return withSession({ ...job, target }, [start], async (session) => {
      const subject = sides?.base instanceof CommitSide ? await sides.base.subject(start, session) : sides?.base;
      const base = subject && (await session.target.stage(subject.scenario, scope, session));
      const head = await session.target.stage(start, scope, session);
      const goals = base
        ? await goalsBetween({ base, head }, { base: subject.git, head: subjectOf(start).git }, start)
        : anyFunction;
      const changed = goals.wanted?.size ?? 0;
      for (const scenario of goals.wanted ? existing : [])
        await withScope((brief) => dropCovered(session, scenario, goals, brief));
      const lines = (left: Iterable<string>): Explored['lines'] =>
        goals.wanted && { changed, wanted: goals.wanted.size, notReached: [...left] };
      if (goals.wanted?.size === 0 && (changed > 0 || existing.length > 0))
        return { scenarios: [], moves: 0, lines: lines([]), refused: [] };

      session.note(`Exploring for up to ${job.seconds} s`);
      const fromMs = performance.now();
      const isPast = (share: number): boolean => (
        job.signal.throwIfAborted(),
        performance.now() - fromMs > 1000 * share * job.seconds
      );
      // A change to styles or packages has no lines to reach, and any screen may show it.
      const sought = goals.wanted?.size ? goals : anyFunction;
      const search = new Search(visitorOf(head), sought, job.seed);
      await search.run((isDone) => isPast(isDone ? SEARCH_SHARE.afterAllIsReached : SEARCH_SHARE.usual));

      const ready = job.scenario === undefined ? search.ready : undefined;
      const [scenarios, left] = [new Array<Explored['scenarios'][number]>(), new Set(goals.wanted)];
      const place = {
        folder: resolve(job.cwd, job.out),
        from: job.scenario && start.file,
        names: new Set(existing.map(({ name }) => name)),
      };
      for (const find of chooseFinds(search.finds, sought)) {
        if (scenarios.length > 0 && isPast(1)) break;
        const way = await shorten(
          find,
          (moves) => tryMoves(visitorOf(head), ready, moves, sought),
          () => isPast(0.9),
        );
        if (!way) continue;
        const versions = [
          { ready, moves: way.moves },
          { ready: undefined, moves: withoutOutcomes(way.moves) },
        ];
        let kept = base ? undefined : versions[0];
        for (const version of versions)
          if (base && !kept && (await tryMoves(visitorOf(base), version.ready, version.moves))) kept = version;
        const { moves } = kept ?? way;
        // Code that runs only while the app loads is measured by loading it.
        const isIdle = find.blocks === 0;
        const written = await writeScenario(
          moves,
          { ...own, ...(ready && (kept?.ready ?? !kept) && { ready }), ...(isIdle && { includeStartup: true }) },
          place,
        );
        scenarios.push({ ...written, steps: moves.length, isNew: !kept });
        for (const goal of [...way.goals, ...search.atLoad]) left.delete(goal);
      }
      return { scenarios, moves: search.moves, lines: lines(left), refused: [...search.refused] };
    });
  });
}

/** `own` is what a scenario that is found must say for itself. */
async function startOf(job: ExploreJob): Promise<{ start: Scenario; own: Partial<ScenarioInput> }> {
  const config = await findConfig(job.cwd);
  if (job.scenario !== undefined) {
    const start = await findScenario(job.scenario, job.cwd);
    if (start.file !== config?.file) return { start, own: {} };
    throw new UsageError(
      `"${start.name}" is written in the config, so no other can share its setup. Move it to a file of its own.`,
    );
  }
  if (!config?.app) throw new UsageError('There is no config here that names an app. Run `cv-bench init` first.');
  const own = chooseTarget(job.target, [{ app: config.app }]) === 'web' ? { viewport: DESKTOP } : {};
  const parsed = scenarioSchema.parse({
    name: 'explore',
    ...own,
    timeoutSeconds: PATIENCE_SECONDS,
    warmUpSeconds: 0,
    steps: [{ wait: { seconds: 1 } }],
  });
  return { start: resolveSecrets(completeScenario(parsed, config.file, config)), own };
}

function requireLoopback(given: string | undefined): void {
  const url = given === undefined ? undefined : new URL(given.replaceAll('{port}', '1'));
  if (url && !isLoopback(url))
    throw new UsageError(
      `\`explore\` taps whatever it finds, so it runs only against this machine, and ${url.host} is another. Serve the app on localhost.`,
    );
}

function visitorOf(stage: Stage): Visitor {
  return (work) => stage.visit?.(work) ?? Promise.reject(new Error('This target cannot be explored.'));
}

async function goalsBetween(
  stages: Record<'base' | 'head', Stage>,
  commits: Parameters<typeof findChangedCode>[0],
  { app }: Scenario,
): Promise<Goals> {
  // Behind a server, only a visit shows the source maps.
  for (const stage of Object.values(stages))
    if (!stage.builtSources?.()) await visitorOf(stage)((visit) => visit.takeRan());
  const built = { base: await builtSourcesOf(stages.base), head: await builtSourcesOf(stages.head) };
  const files = findChangedCode(commits, app.cwd, built);
  if (files) return changedLines(files, built.head.own);
  throw new MeasureError(
    'A side has no source maps, so its changed lines cannot be found. Build with them, or leave out --base.',
  );
}

/** A scenario that cannot be finished has still run something. */
async function dropCovered(session: Session, scenario: Scenario, goals: Goals, scope: Scope): Promise<void> {
  if (
    goals.wanted?.size === 0 ||
    (scenario.app.url !== undefined && !isLoopback(new URL(scenario.app.url.replaceAll('{port}', '1'))))
  )
    return;
  session.note(`Replaying ${scenario.name}`);
  const ignore = (error: unknown): void => {
    if (!(error instanceof MeasureError || error instanceof UsageError)) throw error;
  };
  const replay = async (): Promise<void> =>
    visitorOf(await session.target.stage(resolveSecrets(scenario), scope, session))(async (visit) => {
      await visit.perform(scenario.steps).catch(ignore);
      for (const goal of goals.gainOf(await visit.takeRan()).goals) goals.wanted?.delete(goal);
    });
  await replay().catch(ignore);
}
