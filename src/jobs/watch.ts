import { join } from 'node:path';
import { compare } from '../analyse/compare/compare.js';
import { asText } from '../analyse/experiment/hunks.js';
import { entryOf, type Entry } from '../analyse/result.js';
import type { Family } from '../analyse/verdict/false-alarm-budget.js';
import { UsageError } from '../core/errors.js';
import { repositoryRoot } from '../core/system/git.js';
import { withScope, type Scope } from '../core/system/scope.js';
import { chooseTarget } from '../core/targets.js';
import { KeptBase } from '../measure/kept-base.js';
import { PreparedApp } from '../measure/prepared-app.js';
import { planOf, withoutStoring, withSession, type Session } from '../measure/session.js';
import { Builds } from '../project/build/builds.js';
import { CommitSide } from '../project/git/commit-side.js';
import { readWorkingFile } from '../project/git/diff.js';
import { Saves } from '../project/git/saves.js';
import { findScenarios } from '../project/scenario/catalogue.js';
import type { Scenario } from '../project/scenario/schema.js';
import { subjectOf, withOwnSteps } from '../project/subject.js';
import type { GateJob } from './gate.js';
import { resolveSides, type ScenarioSides } from './sides.js';

interface Watched {
  scenario: Scenario;
  base: KeptBase;
  entry?: Entry;
}

/** Gates the working tree by counts, and again after each save, until it is stopped. Nothing is stored. */
export async function watchGate(job: GateJob, show: (entries: Entry[]) => void): Promise<void> {
  const root = repositoryRoot(job.cwd);
  if (root === undefined) throw new UsageError('--watch asks git which files are saved. Run it in a git repository.');
  if (job.head !== undefined || job.iterations !== undefined || job.pass?.some((pass) => pass !== 'count'))
    throw new UsageError('--watch compares the working tree by counts. Leave out --head, --pass and --iterations.');
  const scenarios = await findScenarios(job.scenarios, job.cwd);
  const family = { scenarios: scenarios.length };
  const outputs = scenarios.flatMap(({ app }) => (app.build !== undefined && app.dir) || []);
  const saves = await Saves.watch(root, outputs, job.signal);

  await withScope(async (scope) => {
    const pairs = await resolveSides(scenarios, { ...job, target: chooseTarget(job.target, scenarios) }, scope);
    await withSession(job, scenarios, async (storing) => {
      const session = withoutStoring(storing);
      planOf(session, { pass: ['count'] }, []);
      const watched: Watched[] = [];
      for (const sides of pairs) watched.push(...(await countBase(session, sides, family, scope, job.cwd)));
      for (let touched = watched; ;) {
        // Each build is new, and Metro keeps its transforms for as long as only modules are saved.
        const warm = job.cache === false ? undefined : { inputs: saves.files(), environment: session.batch };
        await measureHeads(session, touched, family, new Builds(job.cache, undefined, warm));
        job.signal.throwIfAborted();
        show(watched.flatMap(({ entry }) => entry ?? []));
        const saved = await saves.next();
        if (scenarios.some(({ file }) => saved.some((each) => join(root, each) === file)))
          session.note('A scenario has changed. Start this again to use it.');
        touched = watched.filter(({ base }) =>
          saved.some((file) => base.isTouchedBy(file, asText(readWorkingFile(root, file)))),
        );
      }
    });
  });
}

async function countBase(
  session: Session,
  { scenario, base }: ScenarioSides,
  family: Family,
  scope: Scope,
  cwd: string,
): Promise<Watched[]> {
  const version = base instanceof CommitSide ? await base.versionOf(scenario, cwd) : undefined;
  session.note(
    version === 'lacking'
      ? `The base has no ${scenario.name}, so it is left out.`
      : `Counting the base of ${scenario.name}`,
  );
  if (version === 'lacking') return [];
  const subject = base instanceof CommitSide ? withOwnSteps(await base.subject(scenario, session), version) : base;
  return [{ scenario, base: await KeptBase.count(session, new PreparedApp(session, subject, scope), family) }];
}

/** They share one new build. */
async function measureHeads(session: Session, touched: Watched[], family: Family, builds: Builds): Promise<void> {
  await withScope(async (ofBuilds) => {
    const own = { ...session, builds: ofBuilds.own(builds) };
    for (const each of touched) {
      const { base, head } = await withScope((scope) =>
        each.base.measure(own, new PreparedApp(own, subjectOf(each.scenario), scope)),
      );
      each.entry = entryOf(head, {
        base,
        comparison: head.status === 'complete' ? compare(base, head, family) : undefined,
      });
    }
  });
}
