import type { Stay } from '../../../core/run/screen-samples.js';
import type { Sides } from '../../../core/run/sides.js';
import { groupBy } from '../../group-by.js';
import { median, quantile } from '../../stats/describe.js';
import type { Log } from './places.js';

/** How much later the head showed what the base showed in one place. */
export interface PlaceLateness {
  /** Nine in ten of its updates were no later than this. */
  mostMs: number;
  typicalMs: number;
  updates: number;
  /** The head was still on an old value when the replay ended, or when input took the place away. */
  stuck: boolean;
}

/**
 * Both sides got the same messages at the same moments, so the base shows when each value could have been on screen.
 * Gives an entry for each place in view that the base updated by itself: undefined where the head has none of its values.
 * A head that is `reformatted` may round a value off, so it is late only in showing one, and never for keeping one.
 */
export function latenessByPlace(
  { base, head }: Sides<Log>,
  limitMs: number,
  reformatted: boolean,
): (PlaceLateness | undefined)[] {
  const endMs = Math.min(base.untilMs, head.untilMs);
  const [inBase, inHead] = [groupBy(base.stays, ([value]) => value), groupBy(head.stays, ([value]) => value)];

  /** The head's stays of a value that the base showed once. The feed starts again with the steps, so each part is its own. */
  const echoesOf = ([value]: Stay, inSteps: boolean): Stay[] => {
    const inPart = ([, , from, until]: Stay): boolean => (inSteps ? until > 0 : from <= 0);
    return inBase.get(value)?.filter(inPart).length === 1 ? (inHead.get(value)?.filter(inPart) ?? []) : [];
  };

  return [...groupBy(base.stays, ([, place]) => place).values()].flatMap((stays) => {
    if (!stays.some(([, , from, , byItself]) => byItself && from > 0 && from < endMs)) return [];
    const lateMs: number[] = [];
    let outdated: Stay | undefined;
    const longestMs = { caughtUp: 0, neverReplaced: 0 };
    for (const [index, stay] of stays.entries()) {
      const [[, , atMs, , byItself], replaced] = [stay, stays[index - 1]];
      if (!byItself || atMs >= endMs) continue;
      const [inSteps, dueMs] = [atMs > 0, Math.max(atMs, 0)];
      const [soonestGone] = replaced ? echoesOf(replaced, inSteps).sort((a, b) => a[3] - b[3]) : [];
      if (!reformatted) outdated = soonestGone ?? (outdated && outdated[3] > dueMs ? outdated : undefined);
      // A row that scrolls in later brings its value later, and is not late.
      const shown = echoesOf(stay, inSteps).find(([, , from, , unprompted]) => unprompted || from - atMs <= limitMs);
      const untilShown = shown ? shown[2] - dueMs : Infinity;
      const untilGone = outdated ? outdated[3] - dueMs : Infinity;
      const ms = Math.min(untilShown, untilGone);
      const neverReplaced = !shown && outdated !== undefined && (!outdated[5] || outdated[3] >= endMs);
      // What was cut short before the limit may have been on time or not.
      if (ms === Infinity || (ms <= limitMs && (neverReplaced || !inSteps))) continue;
      lateMs.push(ms);
      const kind = neverReplaced ? 'neverReplaced' : 'caughtUp';
      longestMs[kind] = Math.max(longestMs[kind], ms);
    }
    if (lateMs.length === 0) return [undefined];
    // A head that only lags also ends on old values, but has waited no longer for those than for the others.
    const stuck = longestMs.neverReplaced > longestMs.caughtUp + limitMs / 2;
    return [{ mostMs: quantile(lateMs, 0.9), typicalMs: median(lateMs), updates: lateMs.length, stuck }];
  });
}
