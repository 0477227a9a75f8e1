import type { Pass } from '../run/run.js';

/** The chance that a command reports a regression in any metric of any scenario when nothing changed. */
const FALSE_ALARM_BUDGET = 0.01;

const SHARE: Record<Pass, number> = { cpu: 0.5, live: 0.35, count: 0.15 };

/** The iteration counts at which a gate looks at a pass, and stops if it can tell. */
export const LOOKS: Record<Pass, readonly number[]> = { count: [2, 4, 6], cpu: [4, 6, 8, 12], live: [3, 4, 6] };

/** The comparisons that share the budget. */
export interface Family {
  scenarios: number;
}

/**
 * Splits the budget over scenarios, passes, metrics and looks. By the union bound the total holds however the parts
 * depend on each other, and whichever look is the last. Runs that were measured apart had one look only.
 */
export function alphaFor(pass: Pass, metrics: number, { scenarios }: Family, sequential: boolean): number {
  const looks = sequential ? LOOKS[pass].length : 1;
  return (FALSE_ALARM_BUDGET * SHARE[pass]) / (scenarios * Math.max(metrics, 1) * looks);
}
