import { onSide, type Sides } from '../core/run/sides.js';
import { canBuildTwo } from '../core/system/together.js';
import type { Session } from '../measure/session.js';
import { CommitSide } from '../project/git/commit-side.js';
import { withOwnSteps, type Subject } from '../project/subject.js';
import type { ScenarioSides } from './sides.js';
import { mayBeStale } from './stale-builds.js';

export interface BuiltSides {
  /** Undefined where the base has no such scenario. */
  base: Subject | undefined;
  head: Subject;
  /** The base's own version of the scenario does other work. */
  differs: boolean;
}

/** Builds the sides that are commits, and gives the base its own names for elements. */
export async function buildSides(session: Session, sides: ScenarioSides, cwd: string): Promise<BuiltSides> {
  const { base, scenario } = sides;
  const earlier =
    base instanceof CommitSide ? await onSide('base', base.commit.label, base.versionOf(scenario, cwd)) : undefined;
  if (earlier === 'lacking') return { base: undefined, head: await built(session, sides, 'head'), differs: false };
  const subjects = await builtAndChecked(session, sides);
  return { base: withOwnSteps(subjects.base, earlier), head: subjects.head, differs: earlier?.differs ?? false };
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
  return onSide(role, side.commit.label, build());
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
      await onSide('head', subject.label, Promise.resolve(session.target.build?.(subject.scenario, session)));
      return subject;
    });
    head.catch(() => undefined);
  };
  const base = await built(session, sides, 'base', canBuildTwo() ? buildHead : undefined).finally(() =>
    head?.catch(() => undefined),
  );
  return { base, head: await (head ?? built(session, sides, 'head')) };
}
