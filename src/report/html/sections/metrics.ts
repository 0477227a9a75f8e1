import type { MetricComparison } from '../../../analyse/compare/comparison.js';
import { groupBy } from '../../../analyse/group-by.js';
import type { MetricValue } from '../../../analyse/metrics/summary.js';
import type { Entry } from '../../../analyse/result.js';
import { formatChange, formatDifference, formatValue } from '../../figures.js';
import { absencesOf, describeBudget, PASS_TITLES, verdictWord } from '../../wording.js';
import { html, type Markup } from '../markup.js';
import { badge, TONES, type Tone } from '../parts/badge.js';
import { absent, card, type Absence, type Part } from '../parts/card.js';
import { intervalPlot } from '../parts/interval-plot.js';
import { metricName } from '../parts/metric-name.js';
import { table, type Column } from '../parts/table.js';

type Row<Metric> = [id: string, metric: Metric];

export function metricTone({ gated, verdict }: MetricComparison): Tone {
  return gated && verdict !== 'unchanged' ? TONES[verdict] : 'plain';
}

export function verdictBadge(metric: MetricComparison): Markup {
  return badge(metricTone(metric), verdictWord(metric));
}

export function precisionOf({ exact, interval, value, unit }: MetricValue): string {
  if (exact) return 'exact';
  return interval ? `± ${formatValue(interval.high - value, unit)}` : 'one iteration';
}

const CHANGE_COLUMNS: Column<Row<MetricComparison>>[] = [
  { title: 'Base', numeric: true, cell: ([, { base, unit }]) => formatValue(base, unit) },
  { title: 'Head', numeric: true, cell: ([, { head, unit }]) => formatValue(head, unit) },
  { title: 'Change (95% interval)', numeric: true, cell: ([, metric]) => formatChange(metric) },
  {
    title: 'Against its threshold',
    cell: ([, metric]) =>
      html`${intervalPlot(metric, metricTone(metric))}
        <span class="detail threshold">± ${formatDifference(metric.threshold, metric).replace('+', '')}</span>`,
  },
  { title: 'Verdict', cell: ([, metric]) => verdictBadge(metric) },
];

const VALUE_COLUMNS: Column<Row<MetricValue>>[] = [
  { title: 'Value', numeric: true, cell: ([, { value, unit }]) => formatValue(value, unit) },
  { title: '95% interval', numeric: true, cell: ([, metric]) => precisionOf(metric) },
  { title: 'Iterations', numeric: true, cell: ([, { iterations }]) => iterations },
];

function byPass<Metric extends Pick<MetricValue, 'pass'>>(
  rows: Row<Metric>[],
  columns: Column<Row<Metric>>[],
): Markup[] {
  return [...groupBy(rows, ([, { pass }]) => pass)].map(([pass, some]) =>
    table(PASS_TITLES[pass], [{ title: PASS_TITLES[pass], cell: ([id]) => metricName(id) }, ...columns], some),
  );
}

export function metrics(entry: Entry): Part {
  const { summary, comparison } = entry;
  if (Object.keys(summary.metrics).length === 0) return false;
  const changes = Object.entries(comparison?.metrics ?? {});
  const alone = Object.entries(summary.metrics).filter(([id]) => !comparison?.metrics[id]);
  return card(
    comparison ? 'Every change' : 'Every metric',
    comparison &&
      'The dot is the change and the line its 95% interval. Inside the band, a change is too small to matter.',
    html`<div class="metrics">${byPass(changes, CHANGE_COLUMNS)} ${byPass(alone, VALUE_COLUMNS)}</div>`,
  );
}

export function budgets(entry: Entry): Part {
  const lines = entry.summary.budgets.map(
    (budget) =>
      html`<p>${budget.broken ? badge('bad', 'broken') : badge('good', 'met')} ${describeBudget(budget, entry)}</p>`,
  );
  return lines.length > 0 && card('Budgets', false, lines);
}

/** What this kind of app or target never has comes last. */
export function absentMetrics(entry: Entry): Absence[] {
  return absencesOf(entry)
    .toSorted((a, b) => Number(a.isUsual) - Number(b.isUsual))
    .map(({ ids, reason }) => absent(`No ${ids.join(', ')}`, `${reason}.`));
}
