import type { ChalkInstance } from 'chalk';
import type { Entry } from '../../analyse/result.js';
import { costliestFirst, STUDY_METRICS, type Study } from '../../analyse/study/study.js';
import { formatChange, formatValue } from '../figures.js';
import { describeBudget } from '../wording.js';
import { oneLine, table } from './text.js';

const BAR_WIDTH = 16;

/** One row for each alternative, with the default in its place among them. */
export function renderStudy({ scenario, rankedBy, base, rows }: Study, paint: ChalkInstance): string {
  const rank = ({ summary }: Entry): number => summary.metrics[rankedBy]?.value ?? 0;
  const measured = rows.filter(({ comparison }) => comparison);
  const ranked = costliestFirst(rankedBy, [...measured, base]);
  const longest = Math.max(...ranked.map(rank));
  const ids = STUDY_METRICS.filter((id) => id in base.summary.metrics);
  const notes = [...new Set(ranked.flatMap(({ summary }) => summary.caveats.map(({ message }) => message)))];

  const cells = (entry: Entry): string[] => {
    const values = ids
      .map((id) => entry.summary.metrics[id])
      .map((metric) => (metric ? formatValue(metric.value, metric.unit) : '–'));
    const change = entry.comparison?.metrics[rankedBy];
    const bar = '█'.repeat(longest > 0 ? Math.round((BAR_WIDTH * rank(entry)) / longest) : 0);
    const row = [oneLine(entry.head.label), ...values, change ? formatChange(change) : '', bar];
    return entry === base ? row.map((cell) => paint.bold(cell)) : row;
  };
  return [
    `${paint.bold(oneLine(scenario))} · ${base.head.target} · ranked by ${rankedBy}`,
    '',
    ...table([['', ...ids, `${rankedBy} against default`], ...ranked.map(cells)], `l${'r'.repeat(ids.length)}ll`),
    '',
    paint.dim('js-calls and render-count are counted work; the rest is time. Intervals are 95%.'),
    ...ranked.flatMap((entry) =>
      entry.summary.budgets
        .filter(({ broken }) => broken)
        .map((budget) => paint.yellow(oneLine(`${entry.head.label}: ${describeBudget(budget, entry)}`))),
    ),
    ...notes.map((note) => `${paint.yellow('Note:')} ${oneLine(note)}`),
    ...rows.flatMap(({ head }) =>
      head.failure ? [paint.yellow(oneLine(`${head.label} could not be measured. ${head.failure}`))] : [],
    ),
  ].join('\n');
}
