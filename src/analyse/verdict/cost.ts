import { sum } from '../stats/describe.js';
import type { Check, Rule } from './check.js';
import type { MetricChange } from './compare-metrics.js';
import type { Evidence } from './evidence.js';
import { alphaToConfirm, USUAL_PAIRS } from './false-alarm-budget.js';
import { isSignificant, rise } from './judge.js';
import { MAIN_THREAD, ON_MAIN_THREAD, threadOf } from './threads.js';
import { formatRise } from './threshold.js';

/** Waste is free to fix, so it fails from this share of the threshold: 2% where that is 5%. */
const WASTE_SHARE = 0.4;
/** Hermes' time follows its counts closely. If it shows none of a rise this many thresholds large, it took another path than V8. */
const TOO_LARGE_TO_MISS = 4;
/** Waste is exact, and a timing that has not ruled it out by now would need far more pairs to. */
const MAX_PAIRS_FOR_WASTE = 6;
/** Work that moves to a worker pays for its messages too. */
const MOVING_FACTOR = 2;

export const wasteLimit = ({ bareThreshold }: MetricChange): number => WASTE_SHARE * bareThreshold;

/** Workers or worklets that have only taken work over from the main thread pass. */
export function checkMovedWork(id: string, { metrics }: Evidence): Check | undefined {
  const [worker, main] = [metrics[id], metrics[ON_MAIN_THREAD[id] ?? '']];
  if (!worker || !main || rise(worker) < worker.threshold || rise(worker) > -MOVING_FACTOR * rise(main))
    return undefined;
  return { id, status: 'pass', rule: 'moved-to-worker', reason: 'The work moved off the main thread.' };
}

export function isWasteful({ metrics, waste, hasFrameLoop }: Evidence): boolean {
  const estimate = metrics[MAIN_THREAD.estimate];
  if (!estimate?.isGated) return false;
  if (hasFrameLoop && waste.length > 0) return true;
  const limit = wasteLimit(estimate);
  return sum(waste.map(({ ms }) => ms)) >= limit && (estimate.interval?.low ?? 0) >= (estimate.exact ? 0 : limit);
}

/**
 * Settles between a thread's estimate and its measured time, given the `own` check of either. Undefined where that check
 * stands, and false for an estimate that has nothing to add to the timing.
 */
export function checkCost(own: Check, evidence: Evidence): Check | false | undefined {
  const { id } = own;
  const thread = threadOf(id);
  const [estimate, timing] = [thread?.estimate, thread?.measured].map((each) => evidence.metrics[each ?? '']);
  if (!thread || !estimate?.isGated || checkMovedWork(thread.estimate, evidence)) return undefined;
  const timed = timing?.isGated && timing.difference && !evidence.same ? timing : undefined;
  const wasteful = thread === MAIN_THREAD && isWasteful(evidence);
  if (!wasteful && estimate.verdict !== 'regressed') {
    if (id === thread.estimate) return timed ? false : undefined;
    if (!timed || own.improved || estimate.verdict !== 'improved' || -rise(timed) < timed.threshold) return undefined;
    const reason = `Less work was counted, and measured time confirms it (${formatRise(timed)}).`;
    return confirms(timed, evidence) ? { id, status: 'pass', rule: 'confirmed', reason, improved: true } : undefined;
  }

  const row = findRow(estimate, timed, wasteful, thread === MAIN_THREAD ? evidence.untimedMs : 0, evidence);
  const what = `${wasteful ? `Waste (${evidence.waste[0]?.what})` : 'The counted work'} costs ${formatRise(estimate)} by the estimate`;
  const check = { id, ...row, reason: `${what}${row.reason}` };
  if (id === thread.estimate) return check;
  // With the estimate behind it, a timing needs fewer pairs than by itself.
  return row.rule === 'confirmed' && timed && rise(timed) >= timed.threshold && own.status !== 'fail'
    ? check
    : undefined;
}

const confirms = ({ difference, bareThreshold }: MetricChange, { family }: Pick<Evidence, 'family'>): boolean =>
  difference !== undefined && isSignificant(difference, bareThreshold, alphaToConfirm(family));

/** For an estimate that is over its limit. */
function findRow(
  estimate: MetricChange,
  timed: MetricChange | undefined,
  wasteful: boolean,
  untimedMs: number,
  { metrics, family, hasFrameLoop }: Evidence,
): Omit<Check, 'id'> {
  const row = (status: Check['status'], rule: Rule, reason: string, needs?: 'cpu'): Omit<Check, 'id'> => ({
    status,
    rule,
    reason,
    needs,
  });
  if ((wasteful && hasFrameLoop) || untimedMs >= (wasteful ? wasteLimit(estimate) : WASTE_SHARE * estimate.threshold))
    return row('fail', 'untimed', ', in work that a timed replay skips.');
  if (!timed?.difference || !timed.interval) return row('fail', 'untimed', '.', 'cpu');

  const { high } = timed.interval;
  const isUnder = high < (wasteful ? wasteLimit(timed) : timed.threshold);
  const hasEnoughPairs = timed.iterations >= USUAL_PAIRS.cpu;
  if (isUnder && hasEnoughPairs) {
    return 'allocated-bytes' in metrics && rise(estimate) >= TOO_LARGE_TO_MISS * estimate.bareThreshold
      ? row(
          'fail',
          'untimed',
          '. Hermes showed none of that, so it probably took another path than V8. Check with --engine v8.',
        )
      : row('pass', 'overruled', ', but measured time rules that out.');
  }
  if (!isUnder && rise(timed) > 0 && confirms(timed, { family }))
    return row('fail', 'confirmed', `, and measured time confirms it (${formatRise(timed)}).`);
  if (wasteful)
    return row(
      'fail',
      'waste',
      ', and measured time does not rule that out.',
      timed.iterations < MAX_PAIRS_FOR_WASTE ? 'cpu' : undefined,
    );
  return hasEnoughPairs
    ? row('unsure', 'unconfirmed', ', and measured time neither confirms that nor rules it out.', 'cpu')
    : row('fail', 'untimed', ', and too few pairs were timed to rule that out.', 'cpu');
}
