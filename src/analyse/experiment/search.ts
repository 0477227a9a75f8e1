import type { Trial } from '../../core/run/experiment.js';

/** So many of the likeliest hunks are tried alone, before any halving. */
const TRIED_ALONE = 3;
/** A hunk that removes this much of a rise is a part of its cause, though the check still fails without it. */
const PARTIAL_SHARE = 0.2;

export interface Searched<H> {
  /** Likeliest first. */
  hunks: H[];
  /** Undoes these, with whatever must go with them. */
  test(undone: H[]): Promise<Pick<Trial, 'outcome' | 'shares'>>;
  /** What else may have to be undone with a hunk that breaks the app by itself. */
  neighbours(hunk: H): H[];
  /** Hears of each smaller set whose undoing passes. */
  narrowed(undone: H[]): void;
}

/** A set of hunks whose undoing passes, and from which none can be taken. Undefined if undoing all of them does not pass. */
export async function findSmallestUndoing<H>(searched: Searched<H>): Promise<H[] | undefined> {
  const passes = async (undone: H[]): Promise<boolean> => {
    if ((await searched.test(undone)).outcome !== 'passes') return false;
    searched.narrowed(undone);
    return true;
  };
  const start = (await tryLikeliest(searched, passes)) ?? ((await passes(searched.hunks)) ? searched.hunks : undefined);
  return start && shrink(start, passes);
}

async function tryLikeliest<H>(
  { hunks, test, neighbours }: Searched<H>,
  passes: (undone: H[]) => Promise<boolean>,
): Promise<H[] | undefined> {
  const helping: H[] = [];
  let best = 0;
  const withHelping = (some: H[]): H[] => hunks.filter((hunk) => helping.includes(hunk) || some.includes(hunk));
  for (const hunk of hunks.slice(0, TRIED_ALONE)) {
    const { outcome, shares } = await test(withHelping([hunk]));
    const wider = withHelping(outcome === 'broken' ? neighbours(hunk) : [hunk]);
    if (await passes(wider)) return wider;
    const gone = shares.reduce((total, share) => total + share, 0);
    if (gone < best + PARTIAL_SHARE) continue;
    helping.push(hunk);
    best = gone;
  }
  // The culprit is most often not far behind them, and the first half of a long diff would waste builds on the rest.
  const others = hunks.slice(TRIED_ALONE);
  for (let size = 4; size < others.length; size *= 4) {
    const some = withHelping(others.slice(0, size));
    if (await passes(some)) return some;
  }
  return undefined;
}

/** Delta debugging: https://doi.org/10.1109/32.988498. The likeliest part is tried first, and the least likely dropped first. */
async function shrink<H>(start: H[], passes: (undone: H[]) => Promise<boolean>): Promise<H[]> {
  let [undone, parts] = [start, 2];
  while (undone.length > 1) {
    const edge = (index: number): number => Math.ceil((index * undone.length) / parts);
    const indices = Array.from({ length: parts }, (_, index) => index);
    const without = indices
      .toReversed()
      .map((index) => [...undone.slice(0, edge(index)), ...undone.slice(edge(index + 1))]);
    const alone = await findAsync(
      indices.map((index) => undone.slice(edge(index), edge(index + 1))),
      passes,
    );
    const smaller = alone ?? (await findAsync(without, passes));
    if (smaller) [undone, parts] = [smaller, Math.min(alone ? 2 : Math.max(parts - 1, 2), smaller.length)];
    else if (parts >= undone.length) break;
    else parts = Math.min(2 * parts, undone.length);
  }
  return undone;
}

export async function findAsync<T>(items: T[], holds: (item: T) => Promise<boolean>): Promise<T | undefined> {
  for (const item of items) if (await holds(item)) return item;
  return undefined;
}
