import type { Screen } from '../../../core/run/screen-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { groupBy } from '../../group-by.js';
import { sum } from '../../stats/describe.js';

export type Log = NonNullable<Screen['log']>;

/** How the places that change by themselves differ between the sides, by when they change and not by what they show. */
export interface PlaceChanges {
  /** How many the base has in view. */
  live: number;
  /** Of those, the ones that nothing in the head changes along with. */
  lost: number;
  /** The head shows them in another format, which may round a price off until it stands still. */
  reformatted: boolean;
}

interface Place {
  /** When it changed during the steps. */
  times: Set<number>;
  inView: boolean;
  /** Most of its values are ones that the base never showed. */
  isRewritten: boolean;
}

const MIN_LOST_UPDATES = 3;
/** A clock or a new figure is no change of rhythm. */
const MAX_NEW_PLACES = 2;
const REWRITTEN_SHARE = 0.15;

const within = (few: Place, many: Place): boolean =>
  few.times.size <= many.times.size && [...few.times].every((atMs) => many.times.has(atMs));

export function placeChanges(logs: Sides<Log>): PlaceChanges {
  const endMs = Math.min(logs.base.untilMs, logs.head.untilMs);
  const known = new Set(logs.base.stays.map(([value]) => value));
  const { base, head } = onBoth(logs, ({ stays }) =>
    [...groupBy(stays, ([, place]) => place).values()].flatMap((group): Place[] => {
      // Only a place's first value can have come through input.
      const updates = group.filter(
        ([, , from, , byItself], index) => (byItself || index > 0) && from > 0 && from < endMs,
      );
      if (updates.length === 0) return [];
      const isRewritten = updates.filter(([value]) => !known.has(value)).length > updates.length / 2;
      return [
        {
          times: new Set(updates.map(([, , from]) => from)),
          inView: updates.some(([, , , , seen]) => seen),
          isRewritten,
        },
      ];
    }),
  );
  const [live, shown] = [base.filter(({ inView }) => inView), head.filter(({ inView }) => inView)];
  const rewritten = shown.filter(({ isRewritten }) => isRewritten);
  const successors = rewritten.filter((each) => live.some((old) => within(each, old)));
  const reformatted = successors.length >= 2 || rewritten.length > REWRITTEN_SHARE * live.length;

  // Throttling, joining two texts or remounting them leaves places that change at some of the same times.
  const [lost, gained] = [unmatched(live, head), unmatched(shown, base)];
  const sameRhythm =
    gained.length <= MAX_NEW_PLACES &&
    !gained.some((each) =>
      lost.some((old) => within(old, each) || (within(each, old) && lost.length <= 2 * gained.length)),
    );
  const sure = sameRhythm && !reformatted && sum(lost.map(({ times }) => times.size)) >= MIN_LOST_UPDATES;
  return { live: live.length, lost: sure ? Math.max(0, lost.length - gained.length) : 0, reformatted };
}

/** Those that have no partner which changes at just the same times. */
function unmatched(some: Place[], others: Place[]): Place[] {
  const keyOf = ({ times }: Place): string => [...times].join();
  const partners = new Map<string, number>();
  for (const key of others.map(keyOf)) partners.set(key, (partners.get(key) ?? 0) + 1);
  return some.filter((place) => {
    const left = partners.get(keyOf(place)) ?? 0;
    partners.set(keyOf(place), left - 1);
    return left <= 0;
  });
}

/** Whether the head ends with fewer things in view, so that a lost place may have been taken out on purpose. */
export function showsLess({ base, head }: Sides<Screen>): boolean {
  return head.last.texts.length < base.last.texts.length || head.last.graphics < base.last.graphics;
}
