import { samplesOf } from '../core/run/run.js';
import { inLanes, LANES } from '../core/system/together.js';
import type { Measurement } from './measurement.js';

/** Two replays are the fewest that can show that counts repeat. */
export const MIN_REPLAYS = 2;

/** Brings each side up to a number of replays. Counts do not mind a busy machine, so several run at once. */
export function countUpTo(sides: Measurement[], replays: number): Promise<void> {
  const queue = Array.from({ length: replays }, (_, index) =>
    sides.filter(({ run }) => samplesOf(run, 'count').length <= index),
  ).flat();
  return inLanes(queue, LANES, (side) => side.iterate('count', replays));
}
