import type { ChangedFile, Changes } from '../../core/run/changes.js';
import { placeKey, type Place } from '../../core/run/place.js';
import { samplesOf, type Run } from '../../core/run/run.js';
import { onBoth, type Sides } from '../../core/run/sides.js';
import { onAllThreads } from '../../core/run/threads.js';
import { groupBy } from '../group-by.js';
import { namedFunctions } from '../readers/source/function-names.js';
import type { Sources } from '../readers/source/sources.js';

type Ran = Pick<Place, 'file' | 'name'>;

function ranIn(run: Run): Ran[] {
  return samplesOf(run, 'count')
    .map(onAllThreads)
    .flatMap(({ functions, ranBefore = [] }) => [...functions.map(({ place }) => place), ...ranBefore]);
}

/**
 * Two variants of one build have no diff: a flag chooses between their code. The functions that only the head ran then
 * stand for the change, as if they were new.
 */
export function findSwitchedCode(runs: Sides<Run>, { own }: Sources): Changes | undefined {
  if (runs.base.variant === runs.head.variant) return undefined;
  const ran = onBoth(runs, ranIn);
  const shared = new Set(ran.base.map(placeKey));
  const switched = ran.head.filter((place) => own.has(place.file) && !shared.has(placeKey(place)));
  const files = [...groupBy(switched, ({ file }) => file)].map(([file, places]) =>
    without(new Set(places.map(({ name }) => name)), file, own.get(file) ?? ''),
  );
  return { pass: 'changes', against: runs.base.id, files, packages: [], switched: true };
}

function without(names: Set<string>, file: string, after: string): ChangedFile {
  const spans = namedFunctions(after, file).filter(({ name }) => names.has(name));
  const before = after.replace(/.+/g, (line, from: number) =>
    spans.some(({ start, end }) => start < from + line.length && from < end) ? '' : line,
  );
  return { file, before, after };
}
