import { expect, it } from 'vitest';
import { seededRandom } from '../../../server/random.js';
import { findSmallestUndoing } from './search.js';

/** Searches so many hunks, of which the lowest numbers are the likeliest. `left` gives what remains of the rise, or nothing for a broken app. */
async function search(count: number, left: (isUndone: (hunk: number) => boolean) => number | undefined) {
  const hunks = [...Array(count).keys()];
  const built = new Set<string>();
  const found = await findSmallestUndoing({
    hunks,
    neighbours: (hunk) => hunks.filter((each) => each >> 2 === hunk >> 2),
    narrowed: () => undefined,
    async test(undone) {
      built.add(undone.join());
      const rest = left((hunk) => undone.includes(hunk));
      return rest === undefined
        ? { outcome: 'broken', shares: [] }
        : { outcome: rest < 0.1 ? 'passes' : 'fails', shares: [1 - rest] };
    },
  });
  return { found, builds: built.size };
}

it('takes one build for the likeliest hunk, and few for any other', async () => {
  expect(await search(60, (is) => Number(!is(0)))).toEqual({ found: [0], builds: 1 });
  for (let culprit = 0; culprit < 60; culprit++) {
    const { found, builds } = await search(60, (is) => Number(!is(culprit)));
    expect(found).toEqual([culprit]);
    expect(builds).toBeLessThanOrEqual(18);
  }
});

it('finds two independent culprits, at once where they are the likeliest', async () => {
  const two = (a, b) => search(30, (is) => (is(a) ? 0 : 0.5) + (is(b) ? 0 : 0.5));
  expect((await two(0, 1)).builds).toBeLessThanOrEqual(3);
  const random = seededRandom(1);
  for (let round = 0; round < 30; round++) {
    const pair = [Math.floor(15 * random()), 15 + Math.floor(15 * random())];
    expect((await two(pair[0], pair[1])).found).toEqual(pair);
  }
});

it('finds hunks that build only together, and gets past others that do', async () => {
  const bound = (a, b, culprit) => search(20, (is) => (is(a) === is(b) ? Number(!is(culprit)) : undefined));
  expect((await bound(0, 2, 0)).found).toEqual([0, 2]);
  expect((await bound(1, 17, 17)).found).toEqual([1, 17]);
  expect((await bound(0, 17, 9)).found).toEqual([9]);
});

it('finds nothing where undoing all does not help', async () => {
  expect((await search(10, () => 1)).found).toBeUndefined();
});
