import type { Budgets } from '../metrics/budgets.js';
import { findMetric } from '../metrics/imported.js';
import type { Check } from './check.js';
import type { MetricChange } from './compare-metrics.js';
import { checkCost, checkMovedWork } from './cost.js';
import type { Evidence } from './evidence.js';
import type { Judgement } from './judge.js';
import { checkThreshold } from './threshold.js';
import { checkTradeOff } from './trade-off.js';
import { checkWait } from './waits.js';

/**
 * The rule: evidence in, checks out. For each metric, the first row that applies decides, and none changes what another
 * said. The table in docs/method.md has the same rows in the same order.
 */
export function decide(evidence: Evidence): Check[] {
  const { notComparable, doubts, budgets } = evidence;
  if (notComparable !== undefined)
    return [
      { id: 'comparison', status: 'unsure', rule: 'not-comparable', reason: notComparable },
      ...checkBudgets(budgets),
    ];
  return [
    ...checkHarms(evidence),
    ...checkBudgets(budgets),
    ...checkRequests(evidence),
    ...checkCosts(evidence),
    ...doubts.incomplete.map(({ message }): Check => ({
      id: 'comparison',
      status: 'unsure',
      rule: 'incomplete',
      reason: message,
    })),
  ];
}

export function checkBudgets({ checked, unchecked }: Budgets): Check[] {
  const check = (metric: string, status: Check['status'], reason: string): Check => ({
    id: `budget:${metric}`,
    status,
    rule: 'budget',
    reason,
  });
  return [
    ...checked.map(({ metric, broken }) =>
      check(metric, broken ? 'fail' : 'pass', `${metric} ${broken ? 'breaks' : 'meets'} its budget.`),
    ),
    ...unchecked.map(({ metric = '', message }) => check(metric, 'unsure', message)),
  ];
}

function checkHarms({ harms, doubts }: Evidence): Check[] {
  return Object.entries(harms).map(([id, finding]): Check => {
    const doubt = id === 'leak' ? doubts.leak : undefined;
    const status = finding ? 'fail' : doubt === undefined ? 'pass' : 'unsure';
    return { id, status, rule: 'harm', reason: finding?.message ?? doubt ?? 'None was found.' };
  });
}

function checkRequests({ requestLoop }: Evidence): Check[] {
  if (!requestLoop) return [];
  const { url, times } = requestLoop;
  const reason = `A refetch loop: the head makes ${times.head} requests for ${url}, not ${times.base}, each as soon as the last is answered.`;
  return [{ id: 'requests', status: 'fail', rule: 'request-loop', reason }];
}

function checkCosts(evidence: Evidence): Check[] {
  const own = [
    ...evidence.waits
      .filter(({ isGated, best, step }) => isJudged({ ...best, isGated }, evidence) && (!evidence.same || !step))
      .map((wait) => checkGain(checkWait(wait, evidence.family), evidence)),
    ...Object.entries(evidence.metrics).flatMap(
      ([id, metric]) => (isJudged(metric, evidence) && checkMetric(id, metric, evidence)) || [],
    ),
  ];
  return isDoubted(evidence) ? own : checkTradeOff(own, evidence);
}

/** Between sides that are the same, a timing is noise. So is a count that differs, unless it is the size of other code. */
function isJudged(
  { isGated, exact, base, head }: Judgement & { isGated: boolean },
  { same, isCutShort }: Evidence,
): boolean {
  return isGated && !isCutShort && (same === undefined || (exact && (same === 'code' || base === head)));
}

function checkMetric(id: string, metric: MetricChange, evidence: Evidence): Check | false {
  const own = checkThreshold(id, metric);
  const check = checkMovedWork(id, evidence) ?? checkNamedCount(own, evidence) ?? checkCost(own, evidence) ?? own;
  return check && checkGain(check, evidence);
}

/** Counts stand in for cost. Where the cost itself clearly fell, not even those that `thresholds` names fail. */
function checkNamedCount(own: Check, { metrics }: Evidence): Check | undefined {
  const { id, status } = own;
  const cpu = metrics['cpu-time'];
  const isWork =
    metrics[id]?.pass === 'count' &&
    !/^(stream-delay|load-bytes|requests|worker-|worklet-)/.test(id) &&
    !findMetric(id)?.modelled;
  if (status !== 'fail' || !isWork || !cpu?.isGated || cpu.base - cpu.head < cpu.threshold) return undefined;
  if (cpu.verdict !== 'improved') return { ...own, needs: 'cpu' };
  return {
    id,
    status: 'pass',
    rule: 'less-cpu',
    reason: `More work was counted (${id}) but CPU time clearly fell, so this passes.`,
  };
}

/** Less work is good news only while the app still does its job. */
function isDoubted({ harms, doubts }: Evidence): boolean {
  return Object.values(harms).some(Boolean) || doubts.incomplete.length > 0 || doubts.screens !== undefined;
}

function checkGain({ improved, ...own }: Check, evidence: Evidence): Check {
  if (!improved || !isDoubted(evidence)) return { ...own, ...(improved && { improved }) };
  const reason = `${own.id} got better, but the head may no longer do the same job.`;
  return { ...own, status: 'unsure', rule: 'doubtful-gain', reason, needs: undefined };
}
