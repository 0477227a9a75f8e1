import type { Place } from '../../run/place.js';
import type { ProfileSamples } from '../../run/replay-samples.js';
import { median, sum } from '../../stats/describe.js';
import { pairPlaces, totals } from './pair-places.js';
import { heaviestFirst, suspectAt, type Suspect } from './suspect.js';

interface Cost {
  place: Place;
  ms: number;
}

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

/** Where a profile's time grew, weighed in milliseconds. */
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
    // A sampled time is only good to a tenth or so of itself.
    const weight = growth > Math.max(totalMs / 200, before / 10) ? growth : 0;
    const figures = { base: before, head: after, unit: 'ms' };
    if (place !== ENGINE) {
      return suspectAt(place, weight, {
        kind: 'cpu',
        ...figures,
        why: 'more CPU in it, or in the native and library code that it calls',
      });
    }
    const why = 'the browser itself works harder: look for changes to CSS or to the size of the DOM';
    return {
      cause: { kind: 'browser', name: place.name, file: null, line: null, ...figures, why },
      origin: place.origin,
      weight,
    } as const;
  });
  return heaviestFirst(suspects);
}
