import type { Comparison } from '../analyse/compare/comparison.js';
import { findMetric } from '../analyse/metrics/imported.js';
import type { Summary } from '../analyse/metrics/summary.js';
import { coverageOf, outcomeOf, worstFirst, type Entry, type Outcome, type Result } from '../analyse/result.js';
import { describeChain, describeExperiment, NO_LINE_BLAMED } from './cause-words.js';
import { COVERAGE_TITLES, coverageRows, describeCoverage, describeUntouched } from './coverage-words.js';
import { formatChange, formatGrowth, formatLocation, formatValue } from './figures.js';
import { fenced, inline, markdownTable } from './markdown-text.js';
import { titleOf } from './names.js';
import {
  describeBudget,
  describeChecks,
  describeCreep,
  describeSides,
  describeTrend,
  headline,
  notableMetrics,
  notesOf,
  PASS_TITLES,
  tally,
  verdictWord,
} from './wording.js';

/** GitHub refuses a comment of more than 65,536 characters: https://github.com/danger/danger/issues/424 */
const MAX_CHARACTERS = 60_000;
const MAX_CAUSES = 5;
const MAX_PATCH_CHARACTERS = 4000;
const FOLDED: Outcome[] = ['unchanged', 'improved', 'new', 'measured'];

/** Fit for a pull request comment or a job summary. The first line lets a bot find its earlier comment. */
export function renderMarkdown(result: Result): string {
  const { entries, command } = result;
  const coverage = coverageBlocks(result);
  const ordered = worstFirst(entries);
  const measured = ordered.filter((entry) => outcomeOf(entry) !== 'untouched');
  const rows = measured.map((entry) => [inline(entry.head.scenario), inline(headline(entry))]);
  const overview = markdownTable([['Scenario', 'Outcome'], ...fitting(rows, MAX_CHARACTERS / 2)], 'll');
  const details = fitting(measured.map(detailsOf), MAX_CHARACTERS - overview.length - coverage.join().length);
  const left = measured.length - details.length;
  const blocks = [
    `<!-- cv-bench -->\n## cv-bench: ${tally(entries) || 'no scenarios'}`,
    ...(entries.length > 0
      ? [overview, ...[describeUntouched(result) ?? []].flat().map(inline), ...coverage, ...details.flat()]
      : []),
    ...(left > 0 ? [`The details of ${left} more are in the HTML report.`] : []),
    fenced(command.slice(0, 2000)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function coverageBlocks(result: Result): string[] {
  const [said, coverage] = [describeCoverage(result), coverageOf(result)];
  if (!said || !coverage) return said ? [said] : [];
  const rows = fitting(
    coverageRows(coverage).map((row) => row.map(inline)),
    MAX_CHARACTERS / 10,
  );
  return [`<details><summary>${said}</summary>`, markdownTable([COVERAGE_TITLES, ...rows], 'lrrrl'), '</details>'];
}

function fitting(groups: string[][], characters: number): string[][] {
  let used = 0;
  return groups.filter((group) => (used += group.join(' | ').length + 5) <= characters);
}

function detailsOf(entry: Entry): string[] {
  const { head, summary, comparison, trend } = entry;
  const notes = [
    ...describeChecks(entry).map((line) => `- ${inline(line)}`),
    ...summary.budgets.map((budget) => `- Budget: ${inline(describeBudget(budget, entry))}`),
    ...notesOf(entry).map((message) => `- Note: ${inline(message)}`),
  ];
  const body = [
    ...(head.failure ? [fenced(head.failure)] : []),
    ...(comparison ? comparisonBlocks(comparison) : valueBlocks(summary)),
    ...(notes.length > 0 ? [notes.join('\n')] : []),
  ];
  const title = `### ${inline(`${head.scenario} · ${head.target} · ${describeSides(entry)}`)}`;
  const creep = describeCreep(trend);
  const lately = [...(creep ? [`**${inline(creep)}**`] : []), ...(trend ? [inline(describeTrend(trend))] : [])];
  return FOLDED.includes(outcomeOf(entry))
    ? [title, ...lately, '<details><summary>Measurements</summary>', ...body, '</details>']
    : [title, ...body, ...lately];
}

function comparisonBlocks(comparison: Comparison): string[] {
  const { causes, changedLines, growth, verdict } = comparison;
  const rows = notableMetrics(comparison).map(([id, metric]) => [
    metricCell(id),
    PASS_TITLES[metric.pass],
    formatValue(metric.base, metric.unit),
    formatValue(metric.head, metric.unit),
    formatChange(metric),
    metric.gated && metric.verdict === 'regressed' ? '**regressed**' : verdictWord(metric),
  ]);
  const blamed = causes.flatMap((cause) =>
    cause.chain
      ? [
          `**${inline(describeChain(cause))}**`,
          inline(`${formatLocation(cause)} · ${cause.name}: ${cause.why}`),
          ...((cause.hunk ?? cause.code) ? [fenced(cause.hunk ?? ` ${cause.code}`, 'diff')] : []),
        ]
      : [],
  );
  const suspects = changedLines.map((at) => `${formatLocation(at)}  ${at.code}`);
  const grown = causes
    .filter(({ chain }) => !chain)
    .slice(0, MAX_CAUSES)
    .map((cause, index) => {
      const name = `**${inline(cause.name)}** ${inline(formatLocation(cause))}`.trim();
      return `${index + 1}. ${name}, ${formatGrowth(cause)}: ${inline(cause.why)}`;
    });
  return [
    ...blamed,
    ...experimentBlocks(comparison),
    ...(growth && verdict !== 'unchanged' ? [inline(growth)] : []),
    markdownTable([['Metric', 'Pass', 'Base', 'Head', 'Change (95% interval)', 'Verdict'], ...rows], 'llrrll'),
    ...(grown.length > 0 ? [blamed.length > 0 ? 'What else grew:' : 'What grew:', grown.join('\n')] : []),
    ...(suspects.length > 0 ? [NO_LINE_BLAMED, fenced(suspects.join('\n'))] : []),
  ];
}

function experimentBlocks(comparison: Comparison): string[] {
  const [said, patch = ''] = [describeExperiment(comparison), comparison.experiment?.patch];
  const fits = patch !== '' && patch.length <= MAX_PATCH_CHARACTERS;
  const undoing = ['<details><summary>A patch that undoes it</summary>', fenced(patch.trimEnd(), 'diff'), '</details>'];
  return said ? [inline(said), ...(fits ? undoing : [])] : [];
}

function metricCell(id: string): string {
  const metric = findMetric(id);
  return inline(metric ? `${titleOf(id)} (${id}${metric.modelled ? ', a model' : ''})` : id);
}

function valueBlocks({ metrics }: Summary): string[] {
  const rows = Object.entries(metrics).map(([id, { pass, value, unit }]) => [
    metricCell(id),
    PASS_TITLES[pass],
    formatValue(value, unit),
  ]);
  return rows.length > 0 ? [markdownTable([['Metric', 'Pass', 'Value'], ...rows], 'llr')] : [];
}
