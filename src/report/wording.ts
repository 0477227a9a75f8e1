import type { Comparison, MetricComparison } from '../analyse/compare/comparison.js';
import { groupBy } from '../analyse/group-by.js';
import type { RecentTrend } from '../analyse/history/recent-trend.js';
import type { BudgetResult } from '../analyse/metrics/budgets.js';
import { findMetric } from '../analyse/metrics/imported.js';
import { NO_UI_FRAMES } from '../analyse/metrics/live/ui-frames.js';
import {
  NO_DOM,
  NO_FEED,
  NO_VITALS,
  NO_WORKERS,
  NO_WORKLETS,
  NOT_HERMES,
  NOT_NATIVE,
} from '../analyse/metrics/metric.js';
import { NOT_COMPILED } from '../analyse/metrics/count/bytecode-size.js';
import { NO_CONTENT } from '../analyse/metrics/waits/content-time.js';
import { NO_RESPONSE } from '../analyse/metrics/waits/response-time.js';
import { outcomeOf, standingOf, worstFirst, type Entry } from '../analyse/result.js';
import { findDeciding, isComparing, toVerdict, type Check } from '../analyse/verdict/check.js';
import type { Caveat } from '../core/run/caveat.js';
import type { Pass, Run } from '../core/run/run.js';
import { limitKey } from '../core/run/thresholds.js';
import { checkUpPhrase } from './check-up-words.js';
import { isNotCovered, UNTOUCHED } from './coverage-words.js';
import { formatChange, formatNumber, formatValue } from './figures.js';
import { sparkline } from './history/sparkline.js';
import { labelsOf } from './names.js';
import { describeLosses, describePrice, describeWaits, isFelt } from './wait-words.js';

/** Counts are work, not time, and every output says which a number is. */
export const PASS_TITLES: Record<Pass, string> = {
  live: 'live: real time',
  count: 'count: work, not time',
  cpu: 'cpu: time, replayed',
};

/** An imported run has no more metrics than this, so all of them fit. */
const FEW_METRICS = 11;

/** One edit moves many counts at once, and the largest few say enough. */
const MAX_UNGATED = 3;
const MAX_NAMED = 2;

const sizeOf = ({ change }: MetricComparison): number => Math.abs(change ?? Number.MAX_VALUE);

/** The rows of a short comparison table. A wait has one for each step at which it moved, or else one for its slowest. */
export function notableMetrics({
  metrics,
  waits,
}: Pick<Comparison, 'metrics' | 'waits'>): [id: string, MetricComparison][] {
  const moved = waits.filter(({ verdict, traded }) => traded ?? verdict !== 'unchanged');
  const all = [
    ...moved.map((wait): [string, MetricComparison] => [limitKey(wait.id, wait.step), wait]),
    ...Object.entries(metrics).filter(([id]) => !findMetric(id)?.isWait || moved.every((wait) => wait.id !== id)),
  ];
  const isSure = ([id, { gated, verdict, head }]: [string, MetricComparison]): boolean =>
    findMetric(id)?.shown === 'always' ||
    (all.length <= FEW_METRICS && head !== 0) ||
    (gated && verdict !== 'unchanged');
  const worse = all
    .filter((row) => !isSure(row) && row[1].verdict === 'regressed')
    .sort(([, a], [, b]) => sizeOf(b) - sizeOf(a))
    .slice(0, MAX_UNGATED);
  return all.filter((row) => isSure(row) || worse.includes(row));
}

const OF_OTHER_TARGETS = [
  NO_CONTENT,
  NO_DOM,
  NO_RESPONSE,
  NO_UI_FRAMES,
  NO_VITALS,
  NO_WORKERS,
  NO_WORKLETS,
  NOT_COMPILED,
  NOT_HERMES,
  NOT_NATIVE,
].map(({ absent }) => absent);

/** The metrics that have no value, by the reason. `isUsual` is for those that this kind of app or target never has. */
export function absencesOf({ head, summary }: Entry): { ids: string[]; reason: string; isUsual: boolean }[] {
  return [...groupBy(Object.entries(summary.absent), ([, reason]) => reason)].map(([reason, some]) => ({
    ids: some.map(([id]) => id),
    reason,
    isUsual: OF_OTHER_TARGETS.includes(reason) || (reason === NO_FEED.absent && head.workload.feed === undefined),
  }));
}

export function describeBudget({ metric, min, max, value, broken }: BudgetResult, { summary }: Entry): string {
  const show = (amount: number): string =>
    formatValue(amount, summary.metrics[metric]?.unit ?? findMetric(metric)?.unit ?? 'count');
  // A limit is the user's own figure, and must not be rounded to nothing.
  const limit = (amount: number): string =>
    Math.abs(amount) < 1 ? show(0).replace(/^[\d.]+/, `${amount}`) : show(amount);
  const limits = [min !== undefined && `at least ${limit(min)}`, max !== undefined && `at most ${limit(max)}`]
    .filter(Boolean)
    .join(' and ');
  return `${metric} is ${show(value)}, which ${broken ? 'breaks' : 'meets'} its budget of ${limits}.`;
}

export function describeWorstFrames({ summary: { worstFrames } }: Entry): string | undefined {
  const frames = worstFrames.map(
    ({ cpuMs, atMs, during }) => `${formatValue(cpuMs, 'ms')} at ${formatNumber(atMs / 1000, 2)} s (${during})`,
  );
  return frames.length > 0 ? `Worst frames: ${frames.join(', ')}.` : undefined;
}

/** Such as `origin/main (1a2b3c4) → working tree`. */
export function describeSides(entry: Entry): string {
  const { base, head } = labelsOf(entry);
  const named = (label: string, run: Run | undefined): string =>
    run?.provenance.cachedBuild ? `${label} (cached build)` : label;
  const own = named(head, entry.head);
  return base === undefined ? own : `${named(base, entry.base)} → ${own}`;
}

export function standingWord(entry: Entry): string {
  const standing = standingOf(entry);
  if (standing === 'unchanged' && isNotCovered(entry)) return 'not covered';
  return standing === 'drops-frames'
    ? 'dropping frames'
    : standing === 'stalls'
      ? 'stalling'
      : standing.replace('-', ' ');
}

/** Such as `1 regressed, 4 unchanged`, worst first. */
export function tally(entries: Entry[]): string {
  return [...groupBy(worstFirst(entries), standingWord)].map(([word, { length }]) => `${length} ${word}`).join(', ');
}

/** A metric that does not gate gets no word of praise or blame. */
export function verdictWord({ gated, traded, verdict, base, head }: MetricComparison): string {
  if (gated) return verdict;
  if (traded) return 'traded off';
  return verdict === 'regressed' || verdict === 'improved'
    ? `${head > base ? 'rose' : 'fell'}, not gated`
    : 'not gated';
}

/** The caveats that stand beside the verdict, because it cannot be read without them. */
const LEADING: Caveat['code'][] = ['nothing-happened', 'screens-differ', 'steps-differ', 'not-judged', 'unpriced'];

export function doubtsOf({ comparison }: Entry): string[] {
  return (comparison?.caveats ?? []).filter(({ code }) => LEADING.includes(code)).map(({ message }) => message);
}

/** The other caveats. The invalid iterations of a failed run would only repeat its failure. */
export function notesOf({ head, comparison, summary }: Entry): string[] {
  return (comparison ?? summary).caveats
    .filter(({ code }) => !LEADING.includes(code) && (head.status !== 'failed' || code !== 'invalid-iteration'))
    .map(({ message }) => message);
}

/** Such as `estimated-cpu over 12 measured commits and this change: ▁▂▄█ 640 ms → 702 ms`. */
export function describeTrend({ metric, points }: RecentTrend): string {
  const values = points.map(({ value }) => value);
  const ends = [values[0], values.at(-1)].map((value = NaN) => formatValue(value, 'ms')).join(' → ');
  return `${metric} over ${points.length - 1} measured commits and this change: ${sparkline(values, 30)} ${ends}`;
}

export function describeCreep(trend: RecentTrend | undefined): string | undefined {
  if (!trend?.creep) return undefined;
  const { before, after, change, since, changes } = trend.creep;
  const size = change === null ? formatValue(after - before, 'ms') : `${formatNumber(100 * change, 1)}%`;
  return `Creep: since ${since.slice(0, 7)}, ${changes} changes that were each too small to fail have added ${size} to ${trend.metric}, which is past its threshold. The history site shows where.`;
}

/** Why a gate passed without comparing any timings. */
export function describeSameness({ comparison, base }: Entry): string | undefined {
  const why = {
    build: 'the two builds are identical',
    code: 'the code that ran and the files that were loaded are the same on both sides',
  };
  const hint = base?.shortcut?.skipped.length ? ' To time them anyway, give --iterations.' : '';
  return comparison?.same && `${why[comparison.same]}, so timing them could add nothing.${hint}`;
}

/** The metrics whose checks gave the comparison its verdict: what a user would feel comes before counted work. */
export function decidingMetrics({ comparison, checks }: Entry): [id: string, metric: MetricComparison][] {
  const ids = findDeciding(checks).flatMap((check) => (isFelt(check) ? [] : [check.id]));
  const times = ({ pass }: MetricComparison): number => Number(pass !== 'count');
  return Object.entries(comparison?.metrics ?? {})
    .filter(([id, { gated }]) => gated && ids.includes(id))
    .sort(([, a], [, b]) => times(b) - times(a) || sizeOf(b) - sizeOf(a));
}

function findDecisive({ checks }: Entry): Check[] {
  const budgets = checks.filter((check) => !isComparing(check) && check.status === 'fail');
  const traded = checks.filter(({ rule }) => rule === 'trade-off');
  return [...findDeciding(checks).filter((check) => toVerdict(check) !== 'unchanged'), ...traded, ...budgets];
}

const nameCheck = ({ id, step, rule }: Check): string => `${limitKey(id, step)} (rule: ${rule})`;

/** In one sentence, the checks that gave the outcome, each with its row of the manual's table. */
export function nameChecks(entry: Entry): string[] {
  if (entry.head.status !== 'complete') return [];
  const decisive = findDecisive(entry);
  const more = decisive.length > MAX_NAMED ? ` and ${decisive.length - MAX_NAMED} more` : '';
  if (decisive.length > 0) return [`Decided by ${decisive.slice(0, MAX_NAMED).map(nameCheck).join(', ')}${more}.`];
  const passed = entry.checks.flatMap(({ id, status }) => (status === 'pass' ? [id] : []));
  return passed.length > 0 ? [`Checks passed: ${[...new Set(passed)].join(', ')}.`] : [];
}

/** The same with their reasons. */
export function describeChecks(entry: Entry): string[] {
  const decisive = entry.head.status === 'complete' ? findDecisive(entry) : [];
  if (decisive.length === 0) return nameChecks(entry);
  return decisive.map((check) => `Decided by the check of ${nameCheck(check)}. ${check.reason}`);
}

/** How a scenario came out, in a line. */
export function headline(entry: Entry): string {
  const changes = (verdict: MetricComparison['verdict']): string => {
    const some = decidingMetrics(entry)
      .filter(([, metric]) => metric.verdict === verdict)
      .map(([id, metric]) => `${id} ${formatChange(metric)}`);
    return some.slice(0, 3).join(', ') + (some.length > 3 ? ` and ${some.length - 3} more` : '');
  };
  const broken = entry.summary.budgets.filter((budget) => budget.broken);
  const sentences = (verdict: MetricComparison['verdict']): string[] =>
    changes(verdict) ? [`${changes(verdict)}.`] : [];
  const [harms, doubts] = [entry.comparison?.harms.map(({ message }) => message) ?? [], doubtsOf(entry)];
  const [waits, losses] = [describeWaits(entry), describeLosses(entry)];
  const growth = entry.comparison?.growth;
  const outcome = outcomeOf(entry);
  const { checkUp } = entry;

  const verdict = {
    failed: 'Could not be measured.',
    interrupted: 'Interrupted. The finished iterations are kept.',
    regressed: ['Regressed:', ...harms, ...waits, ...sentences('regressed')].join(' '),
    accepted: `Regressed, and accepted: ${entry.accepted}`,
    'over-budget': `Over budget: ${broken.map((budget) => describeBudget(budget, entry)).join(' ')}`,
    'not-comparable': ['Not comparable, so nothing was gated.', ...doubts].join(' '),
    inconclusive: ['Inconclusive:', ...doubts, ...waits, ...sentences('inconclusive')].join(' '),
    new: entry.head.hasOtherSteps
      ? 'New: the change gives this scenario other steps, which the base cannot do. Nothing was compared.'
      : 'New: the base has no such scenario.',
    untouched: `Untouched. ${UNTOUCHED}`,
    improved: [losses.length > 0 ? 'A trade-off:' : 'Improved:', ...waits, ...sentences('improved'), ...losses].join(
      ' ',
    ),
    unchanged: [
      isNotCovered(entry) ? 'Not covered: none of the changed code ran here, and' : 'Unchanged:',
      describeSameness(entry) ?? 'nothing got worse by enough to matter.',
      ...describePrice(entry),
      ...(growth ? [growth] : []),
    ].join(' '),
    measured: checkUp?.smoothness || checkUp?.headroom ? `Measured: it ${checkUpPhrase(checkUp)}.` : 'Measured.',
  }[outcome];
  return outcome === 'inconclusive' ? verdict : [verdict, ...doubts].join(' ');
}
