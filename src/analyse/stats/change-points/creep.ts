import { sum } from '../describe.js';
import { tTail } from '../student-t.js';
import { noiseOf, withoutSpikes } from './noise.js';
import { RunningSums } from './running-sums.js';
import type { ChangePoint, LeastStep } from './steps.js';

/** A rise, up to the newest value, that the change points do not account for. */
export interface Creep {
  /** The index at which it began. */
  from: number;
  level: number;
  rise: number;
}

const ALPHA = 0.001;
const SHORTEST_WINDOW = 10;

/** Fits one slope to the newest values, with a level of its own between change points, over windows that halve. */
export function creep(values: readonly number[], changes: ChangePoint[], leastStep: LeastStep): Creep | undefined {
  const n = values.length;
  if (n < SHORTEST_WINDOW) return undefined;
  const noise = noiseOf(values);
  const sums = new RunningSums(withoutSpikes(values, noise));
  let best: (Creep & { t: number }) | undefined;
  for (let length = n; length >= SHORTEST_WINDOW; length = Math.floor(length / 2)) {
    const from = n - length;
    const starts = [from, ...changes.map(({ at }) => at).filter((at) => at > from)];
    const levels = starts.map((start, index) => [start, starts[index + 1] ?? n] as const);
    const lines = levels.map((level) => sums.line(...level));
    const spread = sum(lines.map((line) => line.spread));
    const slope = sum(lines.map((line) => line.slope * line.spread)) / spread;
    const df = length - levels.length - 1;
    const residual = sum(levels.map((level) => sums.scatter(...level))) - slope * slope * spread;
    const t = slope * Math.sqrt(spread / Math.max(noise(n - 1) ** 2, residual / df));
    const firstEnd = starts[1] ?? n;
    const level = sums.mean(from, firstEnd) - (slope * (firstEnd - from - 1)) / 2;
    const rise = slope * (length - 1);
    if (rise >= leastStep(level) && t > (best?.t ?? 0) && tTail(t, df) < ALPHA / Math.log2(n))
      best = { from, level, rise, t };
  }
  return best && { from: best.from, level: best.level, rise: best.rise };
}

/** Without noise: what the small steps have added since their sum was last at its lowest. */
export function exactCreep(values: readonly number[], changes: ChangePoint[], leastStep: LeastStep): Creep | undefined {
  const marked = new Set(changes.map(({ at }) => at));
  let [from, rise] = [0, 0];
  values.forEach((value, index) => {
    if (!marked.has(index)) rise += value - (values[index - 1] ?? value);
    if (rise <= 0) [from, rise] = [index, 0];
  });
  const level = values[from] ?? 0;
  // Growth that a later fix has taken back is no longer there to find.
  const remaining = Math.min(rise, (values.at(-1) ?? 0) - level);
  return remaining > 0 && remaining >= leastStep(level) ? { from, level, rise: remaining } : undefined;
}
