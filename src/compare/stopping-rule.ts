import type { Pass } from '../run/run.js';
import type { MetricComparison } from './comparison.js';
import { LOOKS } from './false-alarm-budget.js';

/** Whether more iterations of a pass could change the verdict. Stopping for any reason keeps the false-alarm budget. */
export function worthAnotherLook(metrics: Record<string, MetricComparison>, pass: Pass): boolean {
  const gated = Object.values(metrics).filter((metric) => metric.gated);
  const open = gated.filter((metric) => metric.pass === pass && metric.verdict === 'inconclusive');
  const regressed = gated.filter(({ verdict }) => verdict === 'regressed');
  // Give up on what needs far more than a gate takes, except on CPU, where a change near the threshold can still turn out real.
  const hopeful = open.filter(
    ({ iterationsNeeded = 0 }) => iterationsNeeded <= 2 * Math.max(...LOOKS[pass]) || pass === 'cpu',
  );
  if (regressed.length === 0) return hopeful.length > 0;
  // Grown counts settle the matter, unless CPU looks like falling by enough to excuse them.
  const cpu = metrics['cpu-time'];
  const mayExcuse =
    pass === 'cpu' && cpu !== undefined && cpu.verdict !== 'improved' && cpu.base - cpu.head >= cpu.threshold;
  return mayExcuse && regressed.every((metric) => metric.pass === 'count');
}
