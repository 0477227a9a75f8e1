import type { Budgets } from '../metrics/budgets.js';
import { findMetric } from '../metrics/imported.js';
import type { Check } from './check.js';
import type { MetricChange } from './compare-metrics.js';
import { checkCost, checkMovedWork } from './cost.js';
import type { Evidence } from './evidence.js';
import { checkThreshold } from './threshold.js';

/**
 * The rule: evidence in, checks out. For each metric, the first row that applies decides, and none changes what another
 * said. The table in docs/method.md has the same rows in the same order.
 */
export function decide(evidence: Evidence): Check[] {
  const { notComparable, metrics, harms, doubts, budgets } = evidence;
  if (notComparable !== undefined)
    return [
      { id: 'comparison', status: 'unsure', rule: 'not-comparable', reason: notComparable },
      ...checkBudgets(budgets),
    ];
  return [
    ...Object.entries(harms).map(([id, finding]): Check => ({
      id,
      status: finding ? 'fail' : 'pass',
      rule: 'harm',
      reason: finding?.message ?? 'None was found.',
    })),
    ...checkBudgets(budgets),
    ...Object.entries(metrics).flatMap(
      ([id, metric]) => (isJudged(metric, evidence) && checkMetric(id, metric, evidence)) || [],
    ),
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

/** Between sides that are the same, a timing is noise. So is a count that differs, unless it is the size of other code. */
function isJudged({ isGated, exact, base, head }: MetricChange, { same, isCutShort }: Evidence): boolean {
  return isGated && !isCutShort && (same === undefined || (exact && (same === 'code' || base === head)));
}

function checkMetric(id: string, metric: MetricChange, evidence: Evidence): Check | false {
  const own = checkGain(checkThreshold(id, metric), evidence);
  return checkMovedWork(id, evidence) ?? checkNamedCount(own, evidence) ?? checkCost(own, evidence) ?? own;
}

/** Counts stand in for cost. Where the cost itself clearly fell, not even those that `thresholds` names fail. */
function checkNamedCount(own: Check, { metrics }: Evidence): Check | undefined {
  const { id, status } = own;
  const cpu = metrics['cpu-time'];
  const isWork = metrics[id]?.pass === 'count' && !/^(stream-delay|worker-)/.test(id) && !findMetric(id)?.modelled;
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
function checkGain(own: Check, { harms, doubts }: Evidence): Check {
  const isDoubted = Object.values(harms).some(Boolean) || doubts.incomplete.length > 0 || doubts.screens;
  if (!own.improved || !isDoubted) return own;
  return {
    id: own.id,
    status: 'unsure',
    rule: 'doubtful-gain',
    reason: `${own.id} got better, but the head may no longer do the same job.`,
  };
}
