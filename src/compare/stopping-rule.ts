import type { Pass } from '../run/run.js';
import type { Assessment } from './assess.js';
import type { MetricComparison } from './comparison.js';
import { LOOKS } from './false-alarm-budget.js';

/** Beyond this many pairs, the gate goes on only where something points to a regression. */
const USUAL_MOST_CPU_PAIRS = 12;

const gatedIn = ({ metrics }: Assessment): MetricComparison[] => Object.values(metrics).filter(({ gated }) => gated);
const hasMoved = ({ base, head, threshold }: MetricComparison): boolean => Math.abs(head - base) >= threshold;

/**
 * The iteration counts at which a gate looks at a pass. The live pass runs in real time and cannot clear a regression
 * that another pass has found, so it then begins with one pair. That can raise no alarm, and spends no budget.
 */
export function looksAt(pass: Pass, { verdict }: Assessment): readonly number[] {
  return verdict === 'regressed' && pass === 'live' ? [1, ...LOOKS[pass]] : LOOKS[pass];
}

/** Whether more iterations of a pass could change the verdict. Stopping for any reason keeps the false-alarm budget. */
export function worthAnotherLook(soFar: Assessment, pass: Pass): boolean {
  if (pass === 'cpu') return worthMorePairs(soFar);
  const open = gatedIn(soFar).filter((metric) => metric.pass === pass && metric.verdict === 'inconclusive');
  // If one pair suggests that users feel the regression, it is worth knowing for sure.
  if (soFar.verdict === 'regressed') return open.some((metric) => metric.iterations === 1 && hasMoved(metric));
  // Give up on what needs far more than a gate takes, unless it has moved by enough to matter.
  return open.some((metric) => hasMoved(metric) || (metric.iterationsNeeded ?? 0) <= 2 * Math.max(...LOOKS[pass]));
}

function worthMorePairs(soFar: Assessment): boolean {
  const { metrics, cost, findings, verdict } = soFar;
  const cpu = metrics['cpu-time'];
  if (findings.length > 0) return false;
  if (cost.open) return true;
  if (verdict === 'regressed') {
    // Counts that the user gates settle the matter, unless CPU looks like falling by enough to excuse them.
    const mayExcuse = cpu !== undefined && cpu.verdict !== 'improved' && cpu.base - cpu.head >= cpu.threshold;
    return mayExcuse && restsOnCounts(soFar);
  }
  return gatedIn(soFar).some(
    ({ pass, verdict: own, iterations, base, head, threshold }) =>
      pass === 'cpu' && own === 'inconclusive' && (iterations < USUAL_MOST_CPU_PAIRS || head - base >= threshold / 2),
  );
}

/** Whether it has failed on counts and on nothing else, so that they had better not have agreed by chance. */
export function restsOnCounts(soFar: Assessment): boolean {
  const regressed = gatedIn(soFar).filter(({ verdict }) => verdict === 'regressed');
  return soFar.findings.length === 0 && regressed.length > 0 && regressed.every(({ pass }) => pass === 'count');
}
