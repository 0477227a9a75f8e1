import type { CountSamples } from '../../../core/run/replay-samples.js';
import type { Run } from '../../../core/run/run.js';
import type { Sides } from '../../../core/run/sides.js';
import { findError, type NewError } from './errors.js';
import { canFindLeak, findKeptMemory, findLeak, type KeptMemory, type Leak } from './leak.js';
import { canFindStale, findStale, type Staleness } from './stale.js';

/** What fails a comparison whatever the sides cost. A kind that was looked for is a key, with its finding if there is one. */
export interface Harms {
  error?: NewError | undefined;
  stale?: Staleness | undefined;
  leak?: Leak | undefined;
  memory?: KeptMemory;
}

export function findHarms(runs: Sides<Run>, counts: Sides<CountSamples>): Harms {
  const error = findError(runs);
  // A screen that has crashed is stale as well, and its memory is beside the point.
  if (error) return { error };
  const memory = findKeptMemory(runs);
  return {
    error,
    ...(canFindStale(runs.head, counts) && { stale: findStale(runs.head, counts) }),
    ...(canFindLeak(runs) && { leak: findLeak(runs) }),
    ...(memory?.isLarge && { memory }),
  };
}
