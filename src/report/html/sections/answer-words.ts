import type { Harm, MetricComparison } from '../../../analyse/compare/comparison.js';
import { findMetric } from '../../../analyse/metrics/imported.js';
import { outcomeOf, type Entry } from '../../../analyse/result.js';
import { findDeciding } from '../../../analyse/verdict/check.js';
import type { Caveat } from '../../../core/run/caveat.js';
import { checkUpPhrase, describeLoad } from '../../check-up-words.js';
import { isNotCovered, UNTOUCHED } from '../../coverage-words.js';
import { formatDifference, formatLocation, formatValue } from '../../figures.js';
import { capitalised, nameOf, titleOf } from '../../names.js';
import { decidingWaits, describeLosses, describePrice, describeWaits, isFelt } from '../../wait-words.js';
import { decidingMetrics, describeBudget, describeSameness, doubtsOf } from '../../wording.js';

type Named = [id: string, metric: MetricComparison];

const HARMS: Record<Harm['kind'], string> = {
  stale: 'shows stale data',
  leak: 'leaks memory',
  memory: 'takes much more memory',
  error: 'has a new error',
};
const DOUBTS: Partial<Record<Caveat['code'], string>> = {
  'nothing-happened': 'did nothing that could be compared',
  'not-judged': 'could be judged only in part',
  'steps-differ': 'took different steps on the two sides',
  'screens-differ': 'ends on a different screen',
};

/** What follows the scenario's name in the title. Counts are work, so they alone never say "slower". */
export function verdictPhrase(entry: Entry): string {
  const deciding = findDeciding(entry.checks);
  const timed = deciding.some(isFelt) || decidingMetrics(entry).some(([, { pass }]) => pass !== 'count');
  const loops = deciding.some(({ rule }) => rule === 'request-loop');
  const { checkUp } = entry;
  const [harm] = entry.comparison?.harms ?? [];
  const doubt = entry.comparison?.caveats.flatMap(({ code }) => DOUBTS[code] ?? [])[0];
  return {
    failed: 'could not be measured',
    interrupted: 'was interrupted',
    regressed: harm ? HARMS[harm.kind] : loops ? 'has a refetch loop' : timed ? 'got slower' : 'does more work',
    accepted: 'regressed, and that was accepted',
    'over-budget': 'is over budget',
    'not-comparable': 'cannot be compared with its base',
    inconclusive: doubt ?? 'is too close to call',
    new: 'is new',
    untouched: 'is not touched by the change',
    improved: describeLosses(entry).length > 0 ? 'gains more than it loses' : timed ? 'got faster' : 'does less work',
    unchanged: isNotCovered(entry) ? 'ran none of the changed code' : 'did not get worse',
    measured: checkUp ? checkUpPhrase(checkUp) : 'was measured',
  }[outcomeOf(entry)];
}

/** Outside a table, a difference in FPS needs its unit. */
export function formatShift(difference: number, metric: MetricComparison): string {
  return formatDifference(difference, metric) + (metric.unit === 'fps' ? ' fps' : '');
}

function movement([id, metric]: Named): string {
  const size = formatShift(Math.abs(metric.head - metric.base), metric).replace('+', '');
  return `${nameOf(id)} ${metric.head > metric.base ? 'rose' : 'fell'} by ${size}`;
}

const list = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts);

export function howMuch(entry: Entry): string {
  const deciding = decidingMetrics(entry);
  const more = deciding.length > 3 ? ` In all, ${deciding.length} metrics ${entry.comparison?.verdict}.` : '';
  const harms = entry.comparison?.harms.map(({ message }) => message) ?? [];
  const unsure = `The measurements cannot yet rule out a change that matters in ${list(deciding.map(([id]) => nameOf(id)))}.`;
  const withMetrics = (first: string[], sentence: string): string =>
    [...first, ...(deciding.length > 0 ? [sentence] : [])].join(' ');
  const waits = describeWaits(entry);
  const moved = withMetrics([...harms, ...waits], `${capitalised(list(deciding.slice(0, 3).map(movement)))}.${more}`);
  return {
    failed: entry.head.failure ?? 'No reason was recorded.',
    interrupted: 'The figures come from the iterations that had finished.',
    regressed: moved,
    accepted: `${moved} The reason given: ${entry.accepted}`,
    'over-budget': entry.summary.budgets
      .flatMap((budget) => (budget.broken ? describeBudget(budget, entry) : []))
      .join(' '),
    'not-comparable': entry.checks[0]?.reason ?? '',
    inconclusive: withMetrics([...doubtsOf(entry), ...waits], unsure),
    new: 'The base has no such scenario, so there is nothing to compare with.',
    untouched: UNTOUCHED,
    improved: [moved, ...describeLosses(entry)].join(' '),
    unchanged: [
      entry.comparison?.same
        ? `It passes because ${describeSameness(entry)}`
        : 'No gated metric got worse by enough to matter.',
      ...describePrice(entry),
    ].join(' '),
    measured: describeAlone(entry),
  }[outcomeOf(entry)];
}

function describeAlone(entry: Entry): string {
  const { smoothness, headroom } = entry.checkUp ?? {};
  const { budgets, caveats } = entry.summary;
  const which = caveats.some(({ code }) => code === 'budget-unchecked')
    ? 'the budgets that were checked'
    : 'its budgets';
  const facts = [
    smoothness && `It runs at ${formatValue(smoothness.fps, 'fps')}.`,
    headroom && `Its thread ${describeLoad(headroom)}.`,
    budgets.length > 0 && `It meets ${which}.`,
  ];
  return facts.filter(Boolean).join(' ') || 'One build was measured, with no base to compare it with.';
}

/** One sentence for what was timed and one for what was counted. */
export function howSure(entry: Entry): string[] {
  const deciding = [...decidingWaits(entry), ...decidingMetrics(entry)];
  if (deciding.length === 0) {
    const values = Object.values(entry.summary.metrics);
    const timed = values.find(({ exact }) => !exact);
    return [
      timed &&
        (timed.interval
          ? `Timings are means of ${timed.iterations} iterations, each with its 95% interval.`
          : 'Timings come from one iteration, so their spread is unknown.'),
      values.some(({ exact }) => exact) && 'Counts are exact: they are work, not time.',
    ].filter((sentence) => typeof sentence === 'string');
  }
  return [
    ...deciding
      .filter(([, { exact }]) => !exact)
      .slice(0, 2)
      .map(spread),
    ...(deciding.some(([, { exact }]) => exact) ? ['The counts are exact: every replay gave the same numbers.'] : []),
    ...(deciding.some(([id, { pass }]) => pass === 'count' && findMetric(id)?.modelled)
      ? ['What they cost is a model, with fixed prices.']
      : []),
  ];
}

function spread([id, metric]: Named): string {
  if (!metric.interval) return `${titleOf(id)} has one iteration, so its spread is unknown.`;
  const [low, high] = [metric.interval.low, metric.interval.high].map((end) => formatShift(end, metric));
  const limit = formatShift(metric.threshold, metric).replace('+', '');
  return `${titleOf(id)} changed by ${low} to ${high}, with 95% confidence over ${metric.iterations} iterations. The threshold is ${limit}.`;
}

/** Commands and flags are between backticks. */
export function nextStep(entry: Entry): string {
  const needed = Math.max(
    0,
    ...[...decidingWaits(entry), ...decidingMetrics(entry)].map(([, metric]) => metric.iterationsNeeded ?? 0),
  );
  const { causes: [cause] = [], changedLines = [] } = entry.comparison ?? {};
  const first = cause?.chain
    ? formatLocation(cause)
    : changedLines.length > 0
      ? 'the changed lines that ran'
      : cause?.name;
  const start = first
    ? `Start with ${first}, and run the same command to check the fix.`
    : 'Gate it with the count and cpu passes, which can name the code that grew.';
  const again = `Measure again on a quieter machine${needed > 0 ? `, or with \`gate --iterations ${needed}\`, which should settle it at this level of noise` : ''}.`;
  return {
    failed: 'Fix what the message names, then run the command again.',
    interrupted: 'Run the command again, and let it finish.',
    regressed: `${start} If it is intended, accept it with \`gate --accept\` and a reason.`,
    accepted: 'Nothing: the regression does not fail the gate.',
    'over-budget': 'Reduce the work at the top of the tables below, or change the budget in the scenario.',
    'not-comparable': 'Measure both sides in one go, with `cv-bench gate`.',
    inconclusive: entry.comparison?.caveats.some(({ code }) => code === 'not-judged')
      ? 'Measure both sides in one go, with `cv-bench gate`.'
      : doubtsOf(entry).length > 0
        ? 'Look at the pictures of both sides, and check that the steps do what you meant.'
        : again,
    new: 'Nothing. It will be compared once the base has it too.',
    untouched: 'Nothing. To measure it anyway, gate it by its name.',
    improved: 'Nothing. If you compare with a baseline, move it here to keep the gain.',
    unchanged: 'Nothing. This scenario passes.',
    measured: `To compare later runs with this one: \`cv-bench baseline set main ${entry.head.id}\``,
  }[outcomeOf(entry)];
}
