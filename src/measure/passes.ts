import type { Pass } from '../run/run.js';
import { countUpTo, LEAST_REPLAYS } from './count-pass.js';
import type { Measurement } from './measurement.js';
import { liveUpTo, replayUpTo } from './timed-passes.js';

interface Schedule {
  /** How many iterations are made where no comparison says when to stop. */
  usual: number;
  upTo(sides: Measurement[], iterations: number): Promise<void>;
}

/** How each pass is made. */
const SCHEDULES: Record<Pass, Schedule> = {
  count: { usual: LEAST_REPLAYS, upTo: (sides, iterations) => countUpTo(sides, Math.max(iterations, LEAST_REPLAYS)) },
  cpu: { usual: 4, upTo: (sides, iterations) => replayUpTo(sides, 'cpu', iterations) },
  live: { usual: 3, upTo: (sides, iterations) => liveUpTo(sides, 'live', iterations) },
};

/** Brings every side up to a number of iterations of one pass. */
export function passUpTo(sides: Measurement[], pass: Pass, iterations = SCHEDULES[pass].usual): Promise<void> {
  return SCHEDULES[pass].upTo(sides, iterations);
}
