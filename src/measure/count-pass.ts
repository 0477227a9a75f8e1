import { availableParallelism } from 'node:os';
import { samplesOf } from '../run/run.js';
import type { Measurement } from './measurement.js';

/** Two replays are the fewest that can show that counts repeat. */
export const LEAST_REPLAYS = 2;

/** Brings each side up to a number of replays. Counts do not mind a busy machine, so several run at once. */
export async function countUpTo(sides: Measurement[], replays: number): Promise<void> {
  const queue = Array.from({ length: replays }, (_, index) =>
    sides.filter(({ run }) => samplesOf(run, 'count').length <= index),
  ).flat();
  const lane = async (): Promise<void> => {
    try {
      for (let side = queue.shift(); side; side = queue.shift()) await side.iterate('count', replays);
    } finally {
      queue.length = 0;
    }
  };
  await allSettledOrThrow(Array.from({ length: Math.min(availableParallelism(), 4) }, lane));
}

/** Unlike `Promise.all`, leaves nothing running when it throws. */
export async function allSettledOrThrow<T>(work: Promise<T>[]): Promise<T[]> {
  return (await Promise.allSettled(work)).map((result) => {
    if (result.status === 'rejected') throw result.reason;
    return result.value;
  });
}
