import type { Footprint } from '../analyse/changes/footprint.js';
import type { Build, Reach } from '../analyse/changes/untouched.js';
import { groupBy } from '../analyse/group-by.js';
import { onBoth, type Sides } from '../core/run/sides.js';
import { allSteps } from '../core/scenario/steps.js';
import { withScope, type Scope } from '../core/system/scope.js';
import { inLanes, LANES } from '../core/system/together.js';
import { Footprints } from '../measure/footprints.js';
import type { Session } from '../measure/session.js';
import type { Subject } from '../project/subject.js';

/** Among fewer, there is little to save, and each gets the surer test of a replay on both sides. */
const MIN_SCENARIOS = 4;

/** How the change meets each scenario of a gate. One that is absent from the result has to be measured. */
export async function selectScenarios<Pair extends Sides<Subject>>(
  session: Session,
  pairs: Pair[],
  mayReuse: boolean,
): Promise<Map<Pair, Reach>> {
  const folders = new Map<Pair, string>();
  for (const pair of pairs.length < MIN_SCENARIOS ? [] : pairs.filter(mayBeSpared)) {
    const [base, head] = [
      await session.target.build?.(pair.base.scenario, session),
      await session.target.build?.(pair.head.scenario, session),
    ];
    if (base && head) folders.set(pair, `${base}\n${head}`);
  }
  const reach = new Map<Pair, Reach>();
  for (const some of groupBy([...folders.keys()], (pair) => folders.get(pair)).values())
    if (some.length >= MIN_SCENARIOS)
      for (const [pair, found] of await withScope((scope) => reachOf(session, some, mayReuse, scope)))
        reach.set(pair, found);
  // Real time can call what no replay does, and a gate also says how much of the change ran.
  const [first] = reach.keys();
  if (first && pairs.every((pair) => reach.get(pair)?.isUntouched)) reach.delete(first);
  return reach;
}

/** A limit of the user's needs the head's own figures, and so does a load. A file to upload is in no footprint's key. */
function mayBeSpared({ base, head }: Sides<Subject>): boolean {
  const { budgets, thresholds, includeStartup, setup, steps } = head.scenario;
  const limitsLoad = Object.keys(thresholds).some((key) => /^(load|bundle|bytecode|startup)-/.test(key));
  const uploads = allSteps([...setup, ...steps]).some(({ upload }) => upload);
  return (
    base.variant === head.variant &&
    !base.ownSteps &&
    Object.keys(budgets).length === 0 &&
    !limitsLoad &&
    !includeStartup &&
    !uploads
  );
}

/** For scenarios of the same two builds. */
async function reachOf<Pair extends Sides<Subject>>(
  session: Session,
  pairs: Pair[],
  mayReuse: boolean,
  scope: Scope,
): Promise<[Pair, Reach][]> {
  const buildOf = async ({ scenario }: Subject): Promise<Build | undefined> => {
    const stage = await session.target.stage(scenario, scope, session);
    const used = await stage.used?.();
    return used && stage.script && { ...used, script: stage.script };
  };
  const [first] = pairs;
  const [base, head] = first
    ? await Promise.all(Object.values(onBoth<Subject, Promise<Build | undefined>>(first, buildOf)))
    : [];
  if (!base || !head) return [];

  session.note(`Finding which of ${pairs.length} scenarios the change can touch`);
  const [footprints, known] = [new Footprints(session, base, mayReuse), new Map<Pair, Footprint>()];
  await inLanes(pairs, LANES, async (pair) => {
    const footprint = await footprints.of(pair.base);
    if (footprint) known.set(pair, footprint);
  });
  const { findReach } = await import('../analyse/changes/untouched.js');
  const reach = findReach({ base, head }, [...known.values()]);
  return [...known.keys()].flatMap((pair, index) => (reach[index] ? [[pair, reach[index]]] : []));
}
