import { mean, variance } from './describe.js';
import { tQuantile, tTail } from './student-t.js';

/** An estimate of head minus base, with what a t interval needs. */
export interface Difference {
  estimate: number;
  standardError: number;
  df: number;
}

export interface Interval {
  low: number;
  high: number;
}

/** For samples taken in pairs. `leastSd` keeps constant samples from claiming certainty. Needs two pairs. */
export function pairedDifference(base: readonly number[], head: readonly number[], leastSd = 0): Difference {
  const differences = head.map((value, index) => value - (base[index] ?? NaN));
  return {
    estimate: mean(differences),
    standardError: Math.sqrt(Math.max(variance(differences), leastSd ** 2) / differences.length),
    df: differences.length - 1,
  };
}

/** Welch's estimate, for samples taken apart. Needs two on each side. */
export function welchDifference(base: readonly number[], head: readonly number[], leastSd = 0): Difference {
  const spread = (values: readonly number[]): number => Math.max(variance(values), leastSd ** 2 / 2) / values.length;
  const [a, b] = [spread(base), spread(head)];
  return {
    estimate: mean(head) - mean(base),
    standardError: Math.sqrt(a + b),
    df: a + b === 0 ? 1 : (a + b) ** 2 / (a ** 2 / (base.length - 1) + b ** 2 / (head.length - 1)),
  };
}

/** For one sample against several, whose spread is taken for both. */
export function loneDifference(base: readonly number[], head: readonly number[], leastSd = 0): Difference {
  const several = base.length > head.length ? base : head;
  return {
    estimate: mean(head) - mean(base),
    standardError: Math.sqrt(Math.max(variance(several), leastSd ** 2 / 2) * (1 + 1 / several.length)),
    df: several.length - 1,
  };
}

/** A gate asks for the same few over and over. Welch's degrees of freedom are fractions, and seldom come twice. */
const quantiles = new Map<string, number>();

function widthOf(level: number, df: number): number {
  const key = `${level} ${df}`;
  const width = quantiles.get(key) ?? tQuantile(0.5 + level / 2, df);
  if (Number.isInteger(df)) quantiles.set(key, width);
  return width;
}

export function intervalOf({ estimate, standardError, df }: Difference, level = 0.95): Interval {
  const margin = widthOf(level, df) * standardError;
  return { low: estimate - margin, high: estimate + margin };
}

/** The chance of an estimate this far from zero, on its side, when nothing changed. */
export function oneSidedP({ estimate, standardError, df }: Difference): number {
  if (standardError === 0) return estimate === 0 ? 0.5 : 0;
  return tTail(Math.abs(estimate) / standardError, df);
}
