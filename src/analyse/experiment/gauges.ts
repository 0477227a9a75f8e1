import type { Trial } from '../../core/run/experiment.js';
import type { Pass } from '../../core/run/run.js';
import { limitKey, parseLimitKey } from '../../core/run/thresholds.js';
import { findMetric } from '../metrics/imported.js';
import { sum } from '../stats/describe.js';
import type { Assessment } from '../verdict/assess.js';
import type { Check } from '../verdict/check.js';
import { isWasteful } from '../verdict/cost.js';
import { rise, type Judgement } from '../verdict/judge.js';
import { MAIN_THREAD, threadOf } from '../verdict/threads.js';

/** Undoing something small can bring a narrow failure under its limit. That does not make it the cause. */
const MIN_SHARE = 0.55;
const CHEAPEST_FIRST: Pass[] = ['count', 'cpu', 'live'];

/** How a trial is read for one check that failed. */
export interface Gauge {
  name: string;
  pass: Pass;
  /** It reads 1 where a harm or a loop is found, and 0 where none is. */
  isFinding: boolean;
  /** How much worse than the base. */
  read(assessment: Assessment): number;
  /** The most that the noise of a timing leaves possible. */
  readAtMost?(assessment: Assessment): number;
  fails(assessment: Assessment): boolean;
}

const failing =
  (ids: string[], step: string | undefined) =>
  ({ checks }: Assessment): boolean =>
    checks.some((check) => check.status === 'fail' && ids.includes(check.id) && check.step === step);

/** For the checks that failed, as far as the cheapest pass that shows any of them does. */
export function gaugesFor(head: Assessment): Gauge[] {
  const all = head.checks
    .filter(({ status }) => status === 'fail')
    .flatMap((check) => gaugeFor(check, head) ?? [])
    .filter((gauge) => gauge.read(head) > 0);
  const pass = CHEAPEST_FIRST.find((each) => all.some((gauge) => gauge.pass === each));
  const own = all.filter((gauge) => gauge.pass === pass);
  return own.filter(({ name }, index) => own.findIndex((other) => other.name === name) === index);
}

function gaugeFor(check: Check, head: Assessment): Gauge | undefined {
  if (check.rule === 'harm' || check.rule === 'request-loop') {
    const fails = failing([check.id], undefined);
    return { name: check.id, pass: 'count', isFinding: true, fails, read: (each) => Number(fails(each)) };
  }
  const { id, step } = check.rule === 'budget' ? parseLimitKey(check.id.replace('budget:', '')) : check;
  const thread = threadOf(id);
  const ids: string[] = thread ? [thread.estimate, thread.measured] : [id];
  const fails = failing([...ids, check.id], check.step);
  const judged =
    (kind: 'estimate' | 'timed') =>
    ({ waits, metrics }: Assessment): Judgement | undefined =>
      step !== undefined || findMetric(id)?.isWait
        ? waits.find((wait) => ids.includes(wait.id) && wait.step?.name === step)?.[kind]
        : metrics[(kind === 'estimate' ? thread?.estimate : thread?.measured) ?? id];
  const [estimate, timed] = [judged('estimate')(head), judged('timed')(head)];

  // A feature beside it may cost more, and pass.
  if (thread === MAIN_THREAD && step === undefined && isWasteful(head) && estimate?.verdict !== 'regressed')
    return {
      name: 'wasted work',
      pass: 'count',
      isFinding: false,
      fails: isWasteful,
      read: ({ waste }) => sum(waste.map(({ ms }) => ms)),
    };
  const isCounted = estimate && (!timed || rise(estimate) >= Math.min(estimate.threshold, rise(timed) / 2));
  const [of, own] = isCounted ? [judged('estimate'), estimate] : [judged('timed'), timed];
  if (!own) return undefined;
  const sign = findMetric(id)?.better === 'higher' ? -1 : 1;
  const read = (each: Assessment): number => sign * rise(of(each) ?? { base: 0, head: 0 });
  return {
    name: limitKey((isCounted ? thread?.estimate : thread?.measured) ?? id, step),
    ...{ pass: own.pass, isFinding: false, read },
    // A trial has too few pairs to fail a timing by the gate's own test.
    fails: own.pass === 'count' || check.rule === 'budget' ? fails : (each) => read(each) >= own.threshold,
    readAtMost: (each) => sign * (of(each)?.interval?.[sign > 0 ? 'high' : 'low'] ?? sign * read(each)),
  };
}

/** Less work is good news only while the app still does its job. */
function findProblem(head: Assessment, trial: Assessment): string | undefined {
  const isNew = (has: (each: Assessment) => unknown): boolean => Boolean(has(trial)) && !has(head);
  if (isNew(({ harms }) => harms.error)) return trial.harms.error?.message;
  if (head.harms.error) return trial.isCutShort && !trial.harms.error ? 'It did not get through the steps.' : undefined;
  if (trial.isCutShort) return 'It did not get through the steps.';
  if (isNew(({ harms }) => harms.stale)) return trial.harms.stale?.message;
  return isNew(({ doubts }) => doubts.screens) ? trial.doubts.screens?.message : trial.notComparable;
}

export function judgeTrial(gauges: Gauge[], head: Assessment, trial: Assessment): Omit<Trial, 'undone'> {
  const problem = findProblem(head, trial);
  if (problem !== undefined) return { outcome: 'broken', shares: [], problem };
  const shares = gauges.map(({ read }) => Math.min(1, Math.max(0, 1 - read(trial) / read(head))));
  const passes = gauges.every(({ fails }, index) => !fails(trial) && (shares[index] ?? 0) >= MIN_SHARE);
  return { outcome: passes ? 'passes' : 'fails', shares };
}

/** Whether a timed trial seems to pass, and its noise leaves room for as much as the head had. */
export function isInDoubt(gauges: Gauge[], head: Assessment, trial: Assessment): boolean {
  return (
    judgeTrial(gauges, head, trial).outcome === 'passes' &&
    gauges.some(({ read, readAtMost = read }) => readAtMost(trial) > 0.8 * read(head))
  );
}
