import type { ChalkInstance } from 'chalk';
import { outcomeOf, worstFirst, type Entry, type Result } from '../../analyse/result.js';
import { describeCoverage, describeUntouched } from '../coverage-words.js';
import { formatLocation } from '../figures.js';
import {
  describeBudget,
  describeChecks,
  describeCreep,
  describeSides,
  describeTrend,
  describeWorstFrames,
  headline,
  notesOf,
  tally,
} from '../wording.js';
import { checkUpLines } from './check-up.js';
import { comparisonTable } from './comparison-table.js';
import { runTable } from './run-table.js';
import { oneLine } from './text.js';

/** The worst scenario comes last, where a terminal leaves the eye. Why one failed is for the caller to print, on stderr. */
export function renderTerminal(result: Result, paint: ChalkInstance, columns: number): string {
  const { entries } = result;
  const coverage = describeCoverage(result);
  const untouched = describeUntouched(result);
  const blocks = worstFirst(entries)
    .filter((entry) => outcomeOf(entry) !== 'untouched')
    .toReversed()
    .map((entry) => renderEntry(entry, paint, columns).join('\n'));
  if (untouched) blocks.unshift(oneLine(untouched));
  if (entries.length > 1) blocks.push(paint.bold(`${entries.length} scenarios: ${tally(entries)}.`));
  return blocks.join('\n\n') + (coverage ? `\n${coverage}` : '');
}

function renderEntry(entry: Entry, paint: ChalkInstance, columns: number): string[] {
  const { head, summary, comparison, trend, checkUp } = entry;
  const sides = describeSides(entry);
  const outcome = outcomeOf(entry);
  const colour = ['failed', 'regressed', 'over-budget'].includes(outcome)
    ? paint.red
    : ['improved', 'unchanged'].includes(outcome)
      ? paint.green
      : paint.yellow;
  const creep = describeCreep(trend);
  const worstFrames = outcome === 'unchanged' ? undefined : describeWorstFrames(entry);
  const notes = [
    ...summary.budgets
      .filter(({ broken }) => !broken || outcome !== 'over-budget')
      .map((budget) => oneLine(describeBudget(budget, entry))),
    ...(checkUp ? [] : summary.advice).map(
      ({ message, fix, place }) =>
        `${paint.cyan('Advice:')} ${oneLine(`${message} ${fix}${place ? ` (${formatLocation(place)})` : ''}`)}`,
    ),
    ...notesOf(entry).map((message) => `${paint.yellow('Note:')} ${oneLine(message)}`),
    ...(trend ? [describeTrend(trend)] : []),
    ...(creep ? [paint.yellow(oneLine(creep))] : []),
    // A passing headline has it already.
    ...(comparison?.growth && outcome !== 'unchanged' ? [comparison.growth] : []),
    ...describeChecks(entry).map((line) => paint.dim(oneLine(line))),
    ...(outcome === 'measured' ? [] : [colour.bold(oneLine(headline(entry)))]),
  ];
  return [
    `${paint.bold(oneLine(head.scenario))} · ${oneLine(`${head.target} · ${sides}`)} ${paint.dim(`· run ${head.id}`)}`,
    ...(checkUp ? checkUpLines(checkUp, entry, paint) : []),
    ...(comparison ? comparisonTable(comparison, paint, columns) : runTable(entry, paint, columns)),
    ...(worstFrames ? ['', oneLine(worstFrames)] : []),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}
