import type { Pass } from '../run/run.js';
import type { MetricComparison } from './comparison.js';
import { LOOKS } from './false-alarm-budget.js';

type Metrics = Record<string, MetricComparison>;

const gatedIn = (metrics: Metrics): MetricComparison[] => Object.values(metrics).filter(({ gated }) => gated);

/**
 * The iteration counts at which a gate looks at a pass. The live pass runs in real time and cannot clear a regression
 * that another pass has found, so it then begins with one pair. That can raise no alarm, and spends no budget.
 */
export function looksAt(pass: Pass, soFar: Metrics): readonly number[] {
  const settled = gatedIn(soFar).some(({ verdict }) => verdict === 'regressed');
  return settled && pass === 'live' ? [1, ...LOOKS[pass]] : LOOKS[pass];
}

/** Whether more iterations of a pass could change the verdict. Stopping for any reason keeps the false-alarm budget. */
export function worthAnotherLook(metrics: Metrics, pass: Pass): boolean {
  const gated = gatedIn(metrics);
  const open = gated.filter((metric) => metric.pass === pass && metric.verdict === 'inconclusive');
  const regressed = gated.filter(({ verdict }) => verdict === 'regressed');
  // Give up on what needs far more than a gate takes, except on CPU, where a change near the threshold can still turn out real.
  const hopeful = open.filter(
    ({ iterationsNeeded = 0 }) => iterationsNeeded <= 2 * Math.max(...LOOKS[pass]) || pass === 'cpu',
  );
  if (regressed.length === 0) return hopeful.length > 0;
  // If one pair suggests that users feel the regression, it is worth knowing for sure.
  if (open.some(({ iterations, base, head, threshold }) => iterations === 1 && Math.abs(head - base) >= threshold))
    return true;
  // Grown counts settle the matter, unless CPU looks like falling by enough to excuse them.
  const cpu = metrics['cpu-time'];
  const mayExcuse =
    pass === 'cpu' && cpu !== undefined && cpu.verdict !== 'improved' && cpu.base - cpu.head >= cpu.threshold;
  return mayExcuse && regressed.every((metric) => metric.pass === 'count');
}
