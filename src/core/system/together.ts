import { availableParallelism, totalmem } from 'node:os';

/** How many replays run at once. Each holds a page or a process, so memory sets the limit on a large machine. */
export const LANES = Math.min(availableParallelism(), 4);

/** A large bundler takes several gigabytes, and a runner that holds one may not hold two. */
export function canBuildTwo(): boolean {
  // Where a container has no limit, Node gives nothing, zero or a huge number.
  return LANES > 1 && Math.min(totalmem(), process.constrainedMemory() || Infinity) >= 12e9;
}

/** Unlike `Promise.all`, leaves nothing running when it throws. */
export async function allSettledOrThrow<T>(work: Promise<T>[]): Promise<T[]> {
  return (await Promise.allSettled(work)).map((result) => {
    if (result.status === 'rejected') throw result.reason;
    return result.value;
  });
}

/** Works through some items, a few at a time. After a failure, no more are begun. */
export async function inLanes<T>(
  items: T[],
  lanes: number,
  work: (item: T, lane: number) => Promise<void>,
): Promise<void> {
  const queue = [...items];
  const lane = async (_: unknown, index: number): Promise<void> => {
    try {
      for (let item = queue.shift(); item !== undefined; item = queue.shift()) await work(item, index);
    } finally {
      queue.length = 0;
    }
  };
  await allSettledOrThrow(Array.from({ length: lanes }, lane));
}
