import type { MetricComparison } from '../../analyse/compare/comparison.js';
import { outcomeOf, type Entry } from '../../analyse/result.js';
import { STUDY_METRICS, type Study } from '../../analyse/study/study.js';
import { formatChange, formatTime, formatValue } from '../figures.js';
import { nameOf, titleOf } from '../names.js';
import { notesOf } from '../wording.js';
import { html, type Content, type Markup } from './markup.js';
import { renderPage } from './page.js';
import { outcomeBadge } from './parts/badge.js';
import { card } from './parts/card.js';
import { chart } from './parts/chart.js';
import { explanationOf, metricTitle } from './parts/metric-name.js';
import { table, type Column } from './parts/table.js';
import { environment } from './sections/environment.js';

export function renderStudyHtml(study: Study): string {
  const { scenario, rankedBy, base, rows, command } = study;
  const ids = [...new Set([rankedBy, ...STUDY_METRICS])].filter((id) => id in base.summary.metrics);
  const notes = [
    ...rows.flatMap(({ head }) => (head.failure ? [`${head.label}: ${head.failure}`] : [])),
    ...new Set([base, ...rows].flatMap(notesOf)),
  ].map((note) => html`<li>${note}</li>`);
  const glossary = ids.map(
    (id) =>
      html`<dt>${metricTitle(id)}</dt>
        <dd>${explanationOf(id)}</dd>`,
  );
  const charts = ids.map((id) => metricChart(id, rows)).filter(Boolean);
  const title = `What each alternative of ${scenario} costs`;
  return renderPage({
    title,
    masthead: `Study · ${formatTime(base.head.createdAt)}`,
    body: [
      html`<div class="verdict plain">
        <h1>${title}</h1>
        <p class="lead">${finding(study)}</p>
      </div>`,
      card(
        `Ranked by ${nameOf(rankedBy)}, costliest first`,
        'Each change is against the default, with its 95% interval.',
        [table('Alternatives', columns(study, ids), [base, ...rows]), html`<dl>${glossary}</dl>`],
      ),
      charts.length > 0 &&
        card(
          'Change against the default',
          'Whiskers are 95% intervals. Exact counts have none.',
          html`<div class="columns">${charts}</div>`,
        ),
      notes.length > 0 &&
        card(
          'Caveats',
          false,
          html`<ul>
            ${notes}
          </ul>`,
        ),
      environment(base).folded,
      card('Reproduce it', false, html`<pre>${command}</pre>`),
    ],
  });
}

function finding({ base, rows, rankedBy }: Study): string {
  const [costliest] = rows;
  const metric = costliest?.comparison?.metrics[rankedBy];
  if (!costliest || !metric) return base.head.failure ?? 'No alternative could be compared with the default.';
  const same = rows.filter((row) => outcomeOf(row) === 'unchanged').length;
  const rest = same > 0 ? ` ${same} of ${rows.length} cost nothing that matters.` : '';
  return `${costliest.head.label} costs most: ${nameOf(rankedBy)} ${formatChange(metric)}.${rest}`;
}

function columns({ base }: Study, ids: string[]): Column<Entry>[] {
  const name = (row: Entry): string => (row === base ? 'default' : row.head.label);
  return [
    { title: 'Alternative', sortBy: name, cell: (row) => html`<span class="name">${name(row)}</span>` },
    ...ids.map((id): Column<Entry> => ({
      title: titleOf(id),
      numeric: true,
      sortBy: ({ summary }) => summary.metrics[id]?.value ?? -1,
      cell({ summary, comparison }): Content {
        const [metric, change] = [summary.metrics[id], comparison?.metrics[id]];
        if (!metric) return 'not measured';
        return html`${formatValue(metric.value, metric.unit)}
        ${change && html`<span class="detail">${formatChange(change)}</span>`}`;
      },
    })),
    { title: 'Verdict', cell: (row) => row !== base && outcomeBadge(outcomeOf(row)) },
  ];
}

function metricChart(id: string, rows: Entry[]): Markup | false {
  const bars = rows.flatMap(({ head, comparison }) => {
    const metric = comparison?.metrics[id];
    return metric ? [{ label: head.label, metric }] : [];
  });
  const [first] = bars;
  if (!first) return false;
  const relative = first.metric.unit !== 'fps' && bars.every(({ metric }) => metric.base !== 0);
  const scaled = (change: number, { base }: MetricComparison): number => (relative ? (100 * change) / base : change);
  return html`<div>
    <h3>${metricTitle(id)}</h3>
    ${chart(
      {
        kind: 'bar',
        horizontal: true,
        categoryTitle: '',
        valueTitle: `change (${relative ? '%' : first.metric.unit})`,
        categories: bars.map(({ label }) => label),
        series: [
          { label: id, side: 'head', data: bars.map(({ metric }) => scaled(metric.head - metric.base, metric)) },
        ],
        whiskers: bars.map(({ metric }) =>
          metric.interval && !metric.exact
            ? [scaled(metric.interval.low, metric), scaled(metric.interval.high, metric)]
            : null,
        ),
      },
      `The change in ${id} for each alternative. The table above has the figures.`,
      70 + 30 * bars.length,
    )}
  </div>`;
}
