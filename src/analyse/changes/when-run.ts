import type { Run } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import { onAllThreads } from '../../core/run/threads.js';
import { replaysOf } from '../verdict/shared-counts.js';

/** Whether a function of the user's ran in the steps, or only before them. */
export type WhenRun = (file: string, name: string) => 'steps' | 'before' | undefined;

/** What ran in the base counts too, since a change may be that it no longer does. */
export function whenRunIn(runs: Sides<Run>): WhenRun {
  const { base, head } = replaysOf(runs);
  const replays = [head, base].flatMap((each) => each.slice(0, 1)).map(onAllThreads);
  const keys = (places: { file: string; name: string }[]): Set<string> =>
    new Set(places.map(({ file, name }) => `${file}\n${name}`));
  const inSteps = keys(replays.flatMap(({ functions }) => functions.map(({ place }) => place)));
  const before = keys(replays.flatMap(({ ranBefore = [] }) => ranBefore));
  const known = replays[0]?.ranBefore !== undefined;
  return (file, name) =>
    inSteps.has(`${file}\n${name}`) ? 'steps' : !known || before.has(`${file}\n${name}`) ? 'before' : undefined;
}
