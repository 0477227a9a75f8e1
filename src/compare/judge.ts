import { leastChange } from '../metrics/judged-by.js';
import type { Metric, Threshold } from '../metrics/metric.js';
import { isConstant, mean } from '../stats/describe.js';
import { intervalOf, oneSidedP, pairedDifference, welchDifference, type Difference } from '../stats/difference.js';
import type { MetricComparison, Verdict } from './comparison.js';

export interface Rule {
  threshold: Threshold;
  /** The chance of a false alarm that this one look at this one metric may spend. */
  alpha: number;
  paired: boolean;
}

type Judgement = Omit<MetricComparison, 'gated'>;

const MOST_ITERATIONS = 1000;

/** Judges one metric. One stall delays its neighbours, so frames are not independent: the iteration is the sample. */
export function judge(metric: Metric, base: number[], head: number[], rule: Rule): Judgement {
  const [before, after] = [mean(base), mean(head)];
  const threshold = leastChange(rule.threshold, before);
  const iterations = Math.min(base.length, head.length);
  const exact = metric.pass === 'count' && iterations >= 2 && isConstant(base) && isConstant(head);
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
  if (iterations < 2) return { ...known, verdict: 'inconclusive', iterationsNeeded: 3 };

  // Timings that happen to agree to the last digit are still not certain.
  const leastSd = exact ? 0 : threshold / 20;
  const paired = rule.paired && metric.pass !== 'count' && base.length === head.length;
  const difference = (paired ? pairedDifference : welchDifference)(base, head, leastSd);
  const decide = (seen: Difference): Verdict => verdictOf(seen, metric.better, threshold, rule.alpha);
  const judged = { ...known, verdict: decide(difference), interval: intervalOf(difference) };
  if (judged.verdict !== 'inconclusive') return judged;
  return { ...judged, iterationsNeeded: iterationsNeeded(difference, iterations, decide) };
}

function verdictOf(difference: Difference, better: Metric['better'], threshold: number, alpha: number): Verdict {
  if (better === 'neither') return 'unchanged';
  const worse = { ...difference, estimate: better === 'lower' ? difference.estimate : -difference.estimate };
  const size = Math.abs(worse.estimate);
  if (size > 0 && size >= threshold && oneSidedP(worse) <= alpha) return worse.estimate > 0 ? 'regressed' : 'improved';
  return intervalOf(worse).high <= threshold ? 'unchanged' : 'inconclusive';
}

function iterationsNeeded(seen: Difference, have: number, decide: (difference: Difference) => Verdict): number {
  for (let count = have + 1; count < MOST_ITERATIONS; count = Math.ceil(count * 1.15)) {
    const standardError = seen.standardError * Math.sqrt(have / count);
    const df = (seen.df * (count - 1)) / (have - 1);
    if (decide({ estimate: seen.estimate, standardError, df }) !== 'inconclusive') return count;
  }
  return MOST_ITERATIONS;
}
