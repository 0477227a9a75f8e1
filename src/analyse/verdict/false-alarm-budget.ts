import type { Pass } from '../../core/run/run.js';
import { sum } from '../stats/describe.js';

/** The chance that a command reports a regression in any metric of any scenario when nothing changed. */
const FALSE_ALARM_BUDGET = 0.01;

const SHARE: Record<Pass, number> = { cpu: 0.45, live: 0.25, count: 0.15 };
/** For the load and all the steps together. Their limits are far above their noise, so they need little. */
const WAITS_SHARE = 0.05;
/** The rest is for counts that are noisy and agree all the same. They get more where no timing takes a share. */
const AGREEMENT_SHARE = { besideTimings: 0.1, alone: 0.4 };

/** The iteration counts at which a gate looks at a pass, and stops if it can tell. */
export const LOOKS: Record<Pass, readonly number[]> = {
  count: [2, 4, 6, 10],
  // Two pairs are made at a time, so a third alone would leave a core idle.
  cpu: [2, 4, 6, 8, 12, 18, 24],
  live: [3, 4, 6],
};

/** A look before this many iterations is early: it may agree with the estimate, and never overrules it. */
export const USUAL_PAIRS: Record<Pass, number> = { count: 2, cpu: 4, live: 3 };

/**
 * The chance that timing confirms an estimate which is over its limit, though the edit costs nothing. Few harmless edits
 * have such an estimate, so this adds little to the budget: test/support/simulated-gate.ts has the share.
 */
const WRONGLY_CONFIRMED = 0.05;

/** The comparisons that share the budget. */
export interface Family {
  scenarios: number;
}

/**
 * Splits the budget over scenarios, passes, metrics and looks. By the union bound the total holds however the parts
 * depend on each other, and whichever look is the last. `gated` has the pass of each gated metric.
 */
export function alphaFor(pass: Pass, gated: Pass[], { scenarios }: Family, sequential: boolean): number {
  const metrics = Math.max(gated.filter((each) => each === pass).length, 1);
  // Runs that were measured apart get one look, and have all the passes that they will ever have.
  const looks = sequential ? LOOKS[pass].length : 1;
  const shares = sequential ? 1 : sum([...new Set([pass, ...gated])].map((each) => SHARE[each])) / (1 - WAITS_SHARE);
  return (FALSE_ALARM_BUDGET * SHARE[pass]) / (shares * scenarios * metrics * looks);
}

export function alphaForWaits(pass: Pass, waits: number, { scenarios }: Family): number {
  return (FALSE_ALARM_BUDGET * WAITS_SHARE) / (scenarios * waits * LOOKS[pass].length);
}

export function alphaToConfirm({ scenarios }: Family): number {
  return WRONGLY_CONFIRMED / (scenarios * LOOKS.cpu.length);
}

/**
 * How many replays of each side must agree before counts alone may fail a gate. The worst case is a count that takes
 * one of two values at random: with each further replay, the chance that the sides stay apart halves.
 */
export function replaysToBeSure({ scenarios }: Family, besideTimings: boolean): number {
  const alpha = (FALSE_ALARM_BUDGET * AGREEMENT_SHARE[besideTimings ? 'besideTimings' : 'alone']) / scenarios;
  return Math.ceil(-Math.log2(alpha) / 2);
}
