import type { Check } from '../analyse/verdict/check.js';
import type { Run } from '../core/run/run.js';
import type { Load } from './forecast.js';
import type { Measurement } from './measurement.js';
import type { Plan } from './sampler.js';

/** What a pass knows when its iterations are made. */
export interface Ending {
  /** In a gate, what the iterations have shown. */
  checks?: Check[];
  /** May be called once all that is left is untimed. */
  afterSteps?: (() => void) | undefined;
}

/** How a pass is made. */
export interface Schedule {
  /** How many iterations are made where no comparison says when to stop. */
  usual: number;
  /** How many it mostly takes where it may end early. */
  likely: number;
  upTo(sides: Measurement[], iterations: number): Promise<void>;
  /** Whether one iteration can be enough, which `isSettled` then says of it. */
  mayRestOnOne?(side: Measurement): boolean;
  isSettled?(run: Run): boolean;
  /** What follows the last iteration, and how much that is likely to be. */
  finish?(sides: Measurement[], plan: Omit<Plan, 'passes'>, ending: Ending): Promise<void>;
  finishLoad?(sides: Measurement[], plan: Plan): Load;
}
