import { expect, it } from 'vitest';
import { seededRandom } from '../../server/random.js';
import { Turns } from './turns.js';

async function play(frames: number[], seed = 1) {
  const turns = new Turns(frames.length, seededRandom(seed));
  const order: number[] = [];
  let running = 0;
  await Promise.all(
    frames.map(async (count, side) => {
      for (let frame = 0; frame < count; frame++) {
        await turns.take(side);
        expect(++running).toBe(1);
        order.push(side);
        await new Promise(setImmediate);
        running--;
      }
      turns.leave(side);
    }),
  );
  return order;
}

it('runs one side at a time, each leading as often as the other', async () => {
  const order = await play([60, 60]);
  const leaders = order.filter((_, index) => index % 6 === 0);
  expect(leaders.filter((side) => side === 0)).toHaveLength(10);
  expect(order).toHaveLength(120);
});

it('gives the same order for the same seed only', async () => {
  expect(await play([60, 60], 3)).toEqual(await play([60, 60], 3));
  expect(await play([60, 60], 3)).not.toEqual(await play([60, 60], 4));
});

it('lets the others finish when a side leaves early or never starts', async () => {
  expect(await play([4, 0, 20])).toHaveLength(24);
});
