import type { Run } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import type { Check } from './check.js';
import { decide } from './decide.js';
import { gatherEvidence, type Evidence } from './evidence.js';
import type { Family } from './false-alarm-budget.js';

/** The checks and what they rest on, without the causes. A gate asks for this between iterations. */
export interface Assessment extends Evidence {
  checks: Check[];
}

export function assess(runs: Sides<Run>, family: Family): Assessment {
  const evidence = gatherEvidence(runs, family);
  return { ...evidence, checks: decide(evidence) };
}
