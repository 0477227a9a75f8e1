import type { MetricComparison } from '../../../analyse/compare/comparison.js';
import type { MetricValue } from '../../../analyse/metrics/summary.js';
import type { Entry } from '../../../analyse/result.js';
import { formatChange, formatDifference, formatValue } from '../../figures.js';
import { describeBudget, notableMetrics, PASS_TITLES, verdictWord } from '../../wording.js';
import { html, type Content, type Markup } from '../markup.js';
import { badge, TONES, type Tone } from '../parts/badge.js';
import { absent, card } from '../parts/card.js';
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
  return [...new Set(rows.map(([, { pass }]) => pass))].map((pass) =>
    table(
      PASS_TITLES[pass],
      [{ title: PASS_TITLES[pass], cell: ([id]) => metricName(id) }, ...columns],
      rows.filter(([, metric]) => metric.pass === pass),
    ),
  );
}

export function metrics(entry: Entry): Content {
  const { summary, comparison } = entry;
  if (Object.keys(summary.metrics).length === 0) return false;
  const changes = Object.entries(comparison?.metrics ?? {});
  const notable = notableMetrics(comparison?.metrics ?? {});
  const first = notable.length > 0 ? notable : changes;
  const rest = changes.filter(([id]) => !first.some(([shown]) => shown === id));
  const alone = Object.entries(summary.metrics).filter(([id]) => !comparison?.metrics[id]);
  const reasons = [...new Set(Object.values(summary.absent))].map((reason) => {
    const ids = Object.keys(summary.absent).filter((id) => summary.absent[id] === reason);
    return absent(`No ${ids.join(', ')}`, `${reason}.`);
  });
  return card(
    comparison ? 'Every change' : 'Every metric',
    comparison &&
      'The dot is the change and the line its 95% interval. Inside the band, a change is too small to matter.',
    html`${summary.budgets.map(
        (budget) =>
          html`<p>
            ${budget.broken ? badge('bad', 'broken') : badge('good', 'kept')} ${describeBudget(budget, entry)}
          </p>`,
      )}
      <div class="metrics">
        ${byPass(first, CHANGE_COLUMNS)}
        ${
          rest.length > 0 &&
          html`<details>
            <summary>${rest.length} more metrics</summary>
            ${byPass(rest, CHANGE_COLUMNS)}
          </details>`
        }
        ${byPass(alone, VALUE_COLUMNS)}
      </div>
      ${reasons}`,
  );
}
