import { nominalSeconds, type Step } from '../../../../core/scenario/steps.js';
import { framesIn, type FrameHooks } from '../frame-hooks.js';
import { retentionOf } from './retention.js';
import type { Heap } from './snapshot.js';

/** What a memory replay saw: the heap at each end of the steps, and its size after each of their first two thirds. */
export interface Weighed {
  first: Heap;
  last: Heap;
  bytesBetween: number[];
  seconds: number;
}

export async function weigh(
  steps: Step[],
  takeHeap: () => Promise<Heap>,
  replay: (hooks: FrameHooks) => Promise<{ seconds: number }>,
): Promise<Weighed> {
  const third = Math.floor(framesIn(nominalSeconds(steps)) / 3);
  const bytesBetween: number[] = [];
  let first: Heap | undefined;
  let frames = 0;
  const { seconds } = await replay({
    begin: () => Promise.resolve(),
    beforeSteps: async () => void (first = await takeHeap()),
    async afterFrame() {
      if (first && [third, 2 * third].includes(++frames))
        bytesBetween.push(retentionOf(await takeHeap()).bytes[0] ?? 0);
    },
  });
  if (!first) throw new Error('The steps never began.');
  return { first, last: await takeHeap(), bytesBetween, seconds };
}
