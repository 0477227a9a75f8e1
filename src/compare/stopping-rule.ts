import type { Pass } from '../run/run.js';
import type { MetricComparison } from './comparison.js';

/** Whether more iterations of a pass could change the verdict. Stopping for any reason keeps the false-alarm budget. */
export function worthAnotherLook(metrics: Record<string, MetricComparison>, pass: Pass): boolean {
  const gated = Object.values(metrics).filter((metric) => metric.gated);
  const open = gated.filter((metric) => metric.pass === pass && metric.verdict === 'inconclusive');
  const regressed = gated.filter(({ verdict }) => verdict === 'regressed');
  if (regressed.length === 0) return open.length > 0;
  // Grown counts settle the matter, unless CPU looks like falling by enough to excuse them.
  const cpu = metrics['cpu-time'];
  const mayExcuse =
    pass === 'cpu' && cpu !== undefined && cpu.verdict !== 'improved' && cpu.base - cpu.head >= cpu.threshold;
  return mayExcuse && regressed.every((metric) => metric.pass === 'count');
}
