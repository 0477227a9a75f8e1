import { median, quantile } from '../describe.js';

/** The 80th percentile of the distance between two draws of a standard normal. */
const NORMAL_JUMP = 1.2816 * Math.SQRT2;
const BLOCK = 100;

/** The standard deviation of the noise near an index. */
export type Noise = (index: number) => number;

/**
 * From the jumps between neighbours. Steps and spikes are rare, so the 80th percentile ignores them; a series that
 * keeps flipping between two levels is, rightly, all noise. A rough stretch is not held to the typical noise.
 */
export function noiseOf(values: readonly number[]): Noise {
  const jumps = values.slice(1).map((value, index) => Math.abs(value - (values[index] ?? value)));
  const count = Math.max(1, Math.round(jumps.length / BLOCK));
  const size = jumps.length / count;
  const blocks = Array.from(
    { length: count },
    (_, block) => quantile(jumps.slice(block * size, (block + 1) * size), 0.8) / NORMAL_JUMP,
  );
  // Never zero, or rounding error in a constant series would pass for a change.
  const typical = Math.max(median(blocks), 1e-6 * Math.abs(values[0] ?? 0), 1e-9);
  return (index) => Math.max(typical, blocks[Math.min(Math.floor(index / size), count - 1)] ?? 0);
}

/** Replaces a value that is far from the median of its five with that median. A step is left as it is. */
export function withoutSpikes(values: readonly number[], noise: Noise): number[] {
  return values.map((value, index) => {
    const far = 3 * noise(index);
    const near = (other = NaN): boolean => Math.abs(other - value) <= far;
    if (near(values[index - 1]) && near(values[index + 1])) return value;
    const start = Math.max(0, Math.min(index - 2, values.length - 5));
    const level = median(values.slice(start, start + 5));
    return near(level) ? value : level;
  });
}
