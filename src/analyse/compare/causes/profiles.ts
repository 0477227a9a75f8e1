import { packageOf, type Place } from '../../../core/run/place.js';
import type { ProfileSamples } from '../../../core/run/replay-samples.js';
import { pairPlaces, totals } from '../../cost/pair-places.js';
import { median, sum } from '../../stats/describe.js';
import { linkToCode, linkToPackage, linkToStyle } from './links.js';
import { heaviestFirst, suspectAt, suspectOf, whole, type Suspect } from './suspect.js';

interface Cost {
  place: Place;
  ms: number;
}

const MIN_MS = 5;

const ENGINE: Place = { name: 'style, layout, paint and garbage collection', file: '', line: 0, origin: 'library' };

/** Time goes to the innermost function of the user's on the stack: it set off whatever ran below it. */
function costs(profiles: ProfileSamples[]): Cost[] {
  return profiles.flatMap(({ places, stacks }) =>
    stacks.map(({ path, selfMs }) => {
      const stack = path.flatMap((index) => places[index] ?? []);
      const place = stack.findLast(({ origin }) => origin === 'own') ?? stack.at(-1) ?? ENGINE;
      return { place, ms: selfMs / profiles.length };
    }),
  );
}

/** Where a profile's time grew by more than its noise. */
export function grownCpu(base: ProfileSamples[], head: ProfileSamples[]): Suspect[] {
  const rows = pairPlaces(costs(base), costs(head), { amount: ({ ms }) => ms }).map((pair) => ({
    place: pair.place,
    ...totals(pair, ({ ms }) => ms),
  }));
  const totalMs = sum(rows.map((row) => row.head));
  // Most code did not change, so its typical ratio is how much faster or slower the machine was.
  const ratios = rows.filter((row) => Math.min(row.base, row.head) > totalMs / 200).map((row) => row.head / row.base);
  const drift = ratios.length >= 5 ? median(ratios) : 1;

  const suspects = rows.map(({ place, base: before, head: after }) => {
    const growth = after - before * drift;
    // A sampled time is only good to a tenth or so of itself, and one pause can put milliseconds anywhere.
    const weight = growth > Math.max(totalMs / 100, before / 10, MIN_MS) ? growth : 0;
    const figures = { base: before, head: after, unit: 'ms' };
    const takes = `takes ${whole(after)} ms, not ${whole(before)}`;
    if (place === ENGINE) {
      const why = 'the engine spends more time on style, layout, paint or garbage collection';
      return suspectOf(
        { kind: 'browser', name: place.name, ...figures, why },
        weight,
        `the engine's own work ${takes}`,
        linkToStyle,
      );
    }
    const why = 'more CPU in it, or in the native and library code that it calls';
    return suspectAt(place, weight, { kind: 'cpu', ...figures, why }, `${place.name} ${takes}`, (line) =>
      place.origin === 'library' ? linkToPackage(line, packageOf(place.file) ?? '') : linkToCode(line, place, 0.8),
    );
  });
  return heaviestFirst(suspects);
}
