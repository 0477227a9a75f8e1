import { MeasureError } from '../../core/errors.js';
import { stepsSchema, type Locator } from '../../core/scenario/steps.js';
import type { Goals } from './goals.js';
import { harmlessly, stepsOf, type Move } from './moves.js';
import type { Find, Visitor } from './search.js';

const MAX_SCENARIOS = 8;
/** Of the app's functions, for a screen to be worth a scenario of its own. */
const MIN_NEW_FUNCTIONS = 3;
const REPEATED_INPUTS = ['type', 'scroll'] as const;

/** The few finds that together reach most, each the one that works the wanted code hardest. */
export function chooseFinds(finds: Find[], { wanted }: Goals): Find[] {
  const [chosen, covered] = [new Array<Find>(), new Set<string>()];
  const newsOf = ({ goals }: Find): number => goals.filter((goal) => !covered.has(goal)).length;
  const byWork = (a: Find, b: Find): number => b.blocks / b.route.length - a.blocks / a.route.length;
  while (chosen.length < MAX_SCENARIOS) {
    const [best] = finds.toSorted((a, b) => newsOf(b) - newsOf(a) || byWork(a, b));
    if (!best || newsOf(best) < (wanted ? 1 : MIN_NEW_FUNCTIONS)) break;
    chosen.push(best);
    for (const goal of best.goals) covered.add(goal);
  }
  // A line that runs once, as a `memo` does while loading, shows its cost where its file is busiest.
  const [busiest] = finds.toSorted(byWork);
  if (busiest && (chosen.length === 0 || (wanted && chosen.every(({ blocks }) => 2 * blocks < busiest.blocks))))
    chosen.push(busiest);
  // A line that is cheap in one tap may not be on each key, or in each frame of a scroll.
  for (const input of wanted ? REPEATED_INPUTS : []) {
    const endsWithIt = ({ route }: Find): boolean => route.at(-1)?.steps.some((step) => step[input]) ?? false;
    const [best] = finds.filter((find) => find.goals.length > 0 && endsWithIt(find)).sort(byWork);
    if (best && !chosen.some(endsWithIt)) chosen.push(best);
  }
  const leadsTo = (a: Find, b: Find): boolean =>
    a !== b && a.route.length < b.route.length && a.route.every(({ kind }, index) => kind === b.route[index]?.kind);
  return chosen
    .filter((find) => !chosen.some((other) => leadsTo(find, other)))
    .map((find) => ({
      ...find,
      goals: [...new Set(chosen.filter((each) => each === find || leadsTo(each, find)).flatMap(({ goals }) => goals))],
    }));
}

/** Does some moves in a fresh visit, and gives the goals that they reach. Undefined if they cannot be done. */
export function tryMoves(
  visitor: Visitor,
  ready: Locator | undefined,
  moves: Move[],
  goals?: Goals,
): Promise<string[] | undefined> {
  return visitor(async (visit) => {
    await visit.perform(stepsSchema.parse([...(ready ? [{ wait: ready }] : []), { wait: { seconds: 0.1 } }]));
    await visit.takeRan();
    await harmlessly(visit, () => visit.perform(stepsOf(moves)));
    return goals?.gainOf(await visit.takeRan()).goals ?? [];
  }).catch((error: unknown) => (error instanceof MeasureError ? undefined : Promise.reject(error)));
}

/** The shortest way to a find that a fresh visit bears out. Undefined if none does. */
export async function shorten(
  { route, walk, goals }: Find,
  attempt: (moves: Move[]) => Promise<string[] | undefined>,
  isLate: () => boolean,
): Promise<{ moves: Move[]; goals: string[] } | undefined> {
  const tried = async (moves: Move[]): Promise<{ moves: Move[]; goals: string[] } | undefined> => {
    const reached = await attempt(moves);
    return reached && { moves, goals: goals.filter((goal) => reached.includes(goal)) };
  };
  // What a move brings may depend on those before it.
  const short =
    (await tried(route)) ?? (route.some(({ outcome }) => outcome) ? await tried(withoutOutcomes(route)) : undefined);
  if (short && (short.goals.length >= 0.8 * goals.length || walk.length <= route.length)) return short;
  let best = walk.length > route.length ? await tried(walk) : undefined;
  if (!best || best.goals.length <= (short?.goals.length ?? -1)) return short;
  for (let index = walk.length - 2; index >= 0 && !isLate(); index--) {
    const without: typeof best | undefined = await tried(best.moves.toSpliced(index, 1));
    if (without && without.goals.length >= best.goals.length) best = without;
  }
  return best;
}

export const withoutOutcomes = (moves: Move[]): Move[] => moves.map((move) => ({ ...move, outcome: undefined }));
