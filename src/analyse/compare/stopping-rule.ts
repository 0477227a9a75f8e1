import type { Pass, Run } from '../../core/run/run.js';
import { mainThreadLoad } from '../metrics/main-thread-load.js';
import type { Assessment } from './assess.js';
import type { MetricComparison } from './comparison.js';
import { LOOKS } from './false-alarm-budget.js';
import { FEWEST_TO_TELL } from './judge.js';
import { BUSY_WAIT } from './waste.js';

/** A look before this many is early. It may agree with the estimate, and never overrules it. */
const USUAL_PAIRS: Record<Pass, number> = { count: 2, cpu: 4, live: FEWEST_TO_TELL };
/** Beyond this many pairs, the gate goes on only where something points to a regression. */
const USUAL_MOST_CPU_PAIRS = 12;
/** A main thread that is busy for this much of the time begins to miss frames. */
const BUSY_SHARE = 0.5;

const gatedIn = ({ metrics }: Assessment): MetricComparison[] => Object.values(metrics).filter(({ gated }) => gated);
const hasMoved = ({ base, head, threshold }: MetricComparison): boolean => Math.abs(head - base) >= threshold;

/**
 * The iteration counts at which a gate looks at a pass. FPS is settled by a pair or two at the refresh rate: so few can
 * raise no alarm, and spend no budget. What the scenario itself limits gets no early look.
 */
export function looksAt(pass: Pass, isLimited: boolean): readonly number[] {
  if (isLimited) return LOOKS[pass].filter((pairs) => pairs >= USUAL_PAIRS[pass]);
  return pass === 'live' ? [1, 2, ...LOOKS.live] : LOOKS[pass];
}

/**
 * Whether a timed pass is worth beginning. Nothing clears a harm, and the live pass clears no regression: a gate that
 * has failed makes it only to say whether users feel that, where the replay suggests that they may.
 */
export function worthBeginning(soFar: Assessment, pass: Pass, head: Run): boolean {
  if (soFar.verdict !== 'regressed') return true;
  return pass === 'live' ? mayBeFelt(soFar, head) : soFar.findings.length === 0;
}

function mayBeFelt({ cost }: Assessment, head: Run): boolean {
  return (mainThreadLoad(head) ?? 0) >= BUSY_SHARE || cost.waste.some(({ what }) => what === BUSY_WAIT);
}

/** Whether more iterations of a pass could change the verdict. Stopping for any reason keeps the false-alarm budget. */
export function worthAnotherLook(soFar: Assessment, pass: Pass): boolean {
  // An early look rules a regression out well before it can call a gain by its name.
  const mayBeGain = (metric: MetricComparison): boolean =>
    metric.pass === pass && metric.verdict === 'unchanged' && hasMoved(metric) && metric.iterations < USUAL_PAIRS[pass];
  if (soFar.verdict !== 'regressed' && gatedIn(soFar).some(mayBeGain)) return true;
  if (pass === 'cpu') return worthMorePairs(soFar);
  const open = gatedIn(soFar).filter((metric) => metric.pass === pass && metric.verdict === 'inconclusive');
  const isEarly = ({ iterations }: MetricComparison): boolean => pass === 'live' && iterations < USUAL_PAIRS.live;
  // If the first pairs suggest that users feel the regression, it is worth knowing for sure.
  if (soFar.verdict === 'regressed') return open.some((metric) => isEarly(metric) && hasMoved(metric));
  // Give up on what needs far more than a gate takes, unless it has moved by enough to matter.
  return open.some(
    (metric) => isEarly(metric) || hasMoved(metric) || (metric.iterationsNeeded ?? 0) <= 2 * Math.max(...LOOKS[pass]),
  );
}

function worthMorePairs(soFar: Assessment): boolean {
  const { metrics, cost, findings, verdict } = soFar;
  const cpu = metrics['cpu-time'];
  if (findings.length > 0) return false;
  if (cost.open) return true;
  if (cost.suspected && cpu && cpu.iterations < USUAL_PAIRS.cpu && cpu.verdict !== 'regressed') return true;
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
