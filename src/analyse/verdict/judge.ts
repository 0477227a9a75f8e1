import type { Pass } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import { getMinChange } from '../metrics/judged-by.js';
import type { Metric, Threshold, Unit } from '../metrics/metric.js';
import { isConstant, mean } from '../stats/describe.js';
import {
  intervalOf,
  loneDifference,
  oneSidedP,
  pairedDifference,
  welchDifference,
  type Difference,
  type Interval,
} from '../stats/difference.js';
import type { Verdict } from './check.js';
import { USUAL_PAIRS } from './false-alarm-budget.js';

export interface Limits {
  threshold: Threshold;
  /** The chance of a false alarm that this one look at this one metric may spend. */
  alpha: number;
  paired: boolean;
  /** Whether one iteration is enough for a side: a count that another run matched, or FPS at the refresh rate. */
  settled?: Sides<boolean>;
}

/** How one metric moved, whether or not that counts. */
export interface Judgement {
  base: number;
  head: number;
  /** A fraction of the base; null when the base is zero and the head is not. */
  change: number | null;
  verdict: Verdict;
  unit: Unit;
  pass: Pass;
  /** Counted work that repeated exactly on both sides. */
  exact: boolean;
  /** The smallest difference that matters, in the metric's unit. */
  threshold: number;
  /** 95%, of head minus base, in the metric's unit. Absent with fewer than two iterations. */
  interval?: Interval;
  iterations: number;
  /** With an inconclusive verdict: how many iterations would settle it, if the noise stays as it is. */
  iterationsNeeded?: number | undefined;
  difference?: Difference;
}

export const rise = ({ base, head }: Pick<Judgement, 'base' | 'head'>): number => head - base;

const MAX_ITERATIONS = 1000;

/** Judges one metric. One stall delays its neighbours, so frames are not independent: the iteration is the sample. */
export function judge(metric: Metric, base: number[], head: number[], rule: Limits): Judgement {
  const [before, after] = [mean(base), mean(head)];
  const threshold = getMinChange(rule.threshold, before);
  const iterations = Math.min(base.length, head.length);
  const { settled = { base: false, head: false } } = rule;
  const isEnough = (base.length > 1 || settled.base) && (head.length > 1 || settled.head);
  const exact = metric.pass === 'count' && isEnough && isConstant(base) && isConstant(head);
  const zeroBase = after === 0 ? 0 : null;
  const change = before === 0 ? zeroBase : (after - before) / Math.abs(before);
  const known = {
    base: before,
    head: after,
    change,
    unit: metric.unit,
    pass: metric.pass,
    exact,
    threshold,
    iterations,
  };
  // A head at the refresh rate has lost no frames, however the base's vary.
  const keptUp = metric.pass !== 'count' && settled.head && Math.abs(after - before) < threshold;
  if (keptUp && iterations < USUAL_PAIRS.live) return { ...known, verdict: 'unchanged' };
  if (!exact && (!isEnough || base.length + head.length === 2))
    return { ...known, verdict: 'inconclusive', iterationsNeeded: USUAL_PAIRS.live };

  const paired = rule.paired && metric.pass !== 'count' && base.length === head.length;
  const estimate = iterations === 1 ? loneDifference : paired ? pairedDifference : welchDifference;
  // Timings that happen to agree to the last digit are still not certain.
  const difference = exact
    ? { estimate: after - before, standardError: 0, df: 1 }
    : estimate(base, head, threshold / 20);
  const decide = (seen: Difference): Verdict => verdictOf(seen, metric.better, threshold, rule.alpha);
  const judged = { ...known, verdict: decide(difference), interval: intervalOf(difference), difference };
  if (judged.verdict !== 'inconclusive') return judged;
  return { ...judged, iterationsNeeded: iterationsNeeded(difference, Math.max(iterations, 2), decide) };
}

/** Harmless edits cost a little too, so a change must be significantly more than this share of its threshold. */
const HARMLESS_SHARE = 0.2;

export function isSignificant(difference: Difference, threshold: number, alpha: number): boolean {
  const estimate = Math.abs(difference.estimate) - HARMLESS_SHARE * threshold;
  return estimate > 0 && oneSidedP({ ...difference, estimate }) <= alpha;
}

function verdictOf(difference: Difference, better: Metric['better'], threshold: number, alpha: number): Verdict {
  if (better === 'neither') return 'unchanged';
  const worse = { ...difference, estimate: better === 'lower' ? difference.estimate : -difference.estimate };
  const size = Math.abs(worse.estimate);
  if (size >= threshold && isSignificant(worse, threshold, alpha)) return worse.estimate > 0 ? 'regressed' : 'improved';
  return intervalOf(worse).high <= threshold ? 'unchanged' : 'inconclusive';
}

function iterationsNeeded(seen: Difference, have: number, decide: (difference: Difference) => Verdict): number {
  for (let count = have + 1; count < MAX_ITERATIONS; count = Math.ceil(count * 1.15)) {
    const standardError = seen.standardError * Math.sqrt(have / count);
    const df = (seen.df * (count - 1)) / (have - 1);
    if (decide({ estimate: seen.estimate, standardError, df }) !== 'inconclusive') return count;
  }
  return MAX_ITERATIONS;
}
