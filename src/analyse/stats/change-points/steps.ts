import { tQuantile } from '../student-t.js';
import { noiseOf, withoutSpikes, type Noise } from './noise.js';
import { RunningSums } from './running-sums.js';

export interface ChangePoint {
  /** The index of the first value at the new level. */
  at: number;
  before: number;
  after: number;
}

/** The smallest step from a level that is worth reporting. */
export type LeastStep = (level: number) => number;

interface Candidate {
  start: number;
  at: number;
  end: number;
  strength: number;
}

/** The chance of finding a change in a series that has none. */
const ALPHA = 0.01;
/** Fewer values than this at a new level are a spike. */
const SHORTEST_LEVEL = 3;

/**
 * Steps in the level of a noisy series, by seeded binary segmentation: the best split of every window, at window
 * lengths that halve, and then the strongest splits whose windows hold no stronger one. It takes O(n log n).
 */
export function changePoints(values: readonly number[], leastStep: LeastStep = () => 0): ChangePoint[] {
  const n = values.length;
  if (n < 2 * SHORTEST_LEVEL) return [];
  const noise = noiseOf(values);
  const sums = new RunningSums(withoutSpikes(values, noise));
  const critical = tQuantile(1 - ALPHA / (2 * n * Math.log2(n)), n - 2);

  const candidates: Candidate[] = [];
  for (let length = n; length >= 2 * SHORTEST_LEVEL; length = Math.floor(length / 2)) {
    // From the end, so that the newest values have windows of every length to themselves.
    for (let end = n; end > length / 2 + 1; end -= Math.ceil(length / 2)) {
      const candidate = bestSplit(sums, Math.max(0, end - length), Math.max(end, length), noise);
      if (candidate && candidate.strength > critical) candidates.push(candidate);
    }
  }

  const chosen: Candidate[] = [];
  for (const candidate of candidates.sort((a, b) => b.strength - a.strength)) {
    const { start, at, end } = candidate;
    const [before, after] = [sums.mean(start, at), sums.mean(at, end)];
    if (Math.abs(after - before) < leastStep(before)) continue;
    if (!chosen.some((other) => other.at > start && other.at < end)) chosen.push(candidate);
  }
  return chosen
    .sort((a, b) => a.at - b.at)
    .map(({ start, at, end }, index) => ({
      at,
      before: sums.mean(Math.max(start, chosen[index - 1]?.at ?? 0), at),
      after: sums.mean(at, Math.min(end, chosen[index + 1]?.at ?? n)),
    }))
    .filter(({ before, after }) => Math.abs(after - before) >= leastStep(before));
}

/** In a series without noise every step is real, however briefly it lasts. */
export function exactChangePoints(values: readonly number[], leastStep: LeastStep): ChangePoint[] {
  const found: ChangePoint[] = [];
  values.forEach((after, at) => {
    const before = values[at - 1] ?? after;
    if (after !== before && Math.abs(after - before) >= leastStep(before)) found.push({ at, before, after });
  });
  return found;
}

function bestSplit(sums: RunningSums, start: number, end: number, noise: Noise): Candidate | undefined {
  const length = end - start;
  const { at, explained } = sums.step(start, end);
  if (Math.min(at - start, end - at) < SHORTEST_LEVEL) return undefined;
  // A short window can be quiet by chance, and a long one can wander by more than its jumps show.
  const variance = Math.max(noise(at) ** 2, (sums.scatter(start, end) - explained) / (length - 2));
  // A slope has a best split too. A step must beat the line, by what the Schwarz criterion asks for its position.
  if (explained - sums.line(start, end).explained < variance * Math.log(length)) return undefined;
  return { start, at, end, strength: Math.sqrt(explained / variance) };
}
