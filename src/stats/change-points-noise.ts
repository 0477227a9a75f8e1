import { median, quantile } from './describe.js';

/** The 80th percentile of the distance between two draws of a standard normal. */
const NORMAL_JUMP = 1.2816 * Math.SQRT2;
/** Enough jumps to know the noise within a few percent. */
const MOST_JUMPS = 2000;

/**
 * The standard deviation of the noise, from the jumps between neighbours. Steps and spikes are rare, so the 80th
 * percentile ignores them; a series that keeps flipping between two levels is, rightly, all noise.
 */
export function noiseOf(values: readonly number[]): number {
  const jumps: number[] = [];
  const stride = Math.ceil(values.length / MOST_JUMPS);
  for (let index = 1; index < values.length; index += stride)
    jumps.push(Math.abs((values[index] ?? 0) - (values[index - 1] ?? 0)));
  // Never zero, or rounding error in a constant series would pass for a change.
  return Math.max(quantile(jumps, 0.8) / NORMAL_JUMP, 1e-6 * Math.abs(values[0] ?? 0), 1e-9);
}

/** Replaces a value that is far from the median of its five with that median. A step is left as it is. */
export function withoutSpikes(values: readonly number[], noise: number): number[] {
  const far = 3 * noise;
  return values.map((value, index) => {
    const near = (other = NaN): boolean => Math.abs(other - value) <= far;
    if (near(values[index - 1]) && near(values[index + 1])) return value;
    const start = Math.max(0, Math.min(index - 2, values.length - 5));
    const level = median(values.slice(start, start + 5));
    return near(level) ? value : level;
  });
}
