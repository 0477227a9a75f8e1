export type Finding = 'good' | 'bad' | 'skipped';

/**
 * Searches `count` items, of which the last is bad and the one before the first is good. Gives the positions that may
 * be the first bad one: more than one when its neighbours had to be skipped.
 */
export async function firstBad(count: number, test: (position: number) => Promise<Finding>): Promise<number[]> {
  let [good, bad] = [-1, count - 1];
  const skipped = new Set<number>();
  for (;;) {
    const suspects = Array.from({ length: bad - good }, (_, offset) => good + 1 + offset);
    const middle = (good + bad) / 2;
    const [next] = suspects
      .filter((position) => position !== bad && !skipped.has(position))
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    if (next === undefined) return suspects;
    const finding = await test(next);
    if (finding === 'good') good = next;
    else if (finding === 'bad') bad = next;
    else skipped.add(next);
  }
}
