import type { History, Trend } from '../../analyse/history/trend.js';
import { counted, formatTime } from '../figures.js';
import { html, type Content } from '../html/markup.js';
import { renderPage } from '../html/page.js';
import { card } from '../html/parts/card.js';
import { table, type Column } from '../html/parts/table.js';
import { titleOf } from '../names.js';
import { findingBadge } from './trend-html.js';
import {
  describeCalm,
  describeEnvironment,
  describeRange,
  describeSize,
  findingsOf,
  historyNotes,
  pointNoun,
} from './wording.js';

function latestFinding(trend: Trend): Content {
  const [finding] = findingsOf(trend);
  if (!finding) return describeCalm(trend);
  const { id, metric, movement } = finding;
  return html`${findingBadge(finding)} ${titleOf(id)} ${describeSize(movement, metric)}
    <span class="location">${describeRange(movement, trend)}</span>`;
}

export function indexHtml(history: History, fileOf: (trend: Trend) => string): string {
  const { trends } = history;
  const scenarios = new Set(trends.map(({ scenario }) => scenario)).size;
  const columns: Column<Trend>[] = [
    {
      title: 'Scenario',
      cell: (trend) =>
        html`<a class="name" href="${fileOf(trend)}">${trend.scenario}</a>
          <span class="detail">${describeEnvironment(trend.environment)}</span>`,
    },
    { title: 'Latest finding', cell: latestFinding },
    { title: 'Points', numeric: true, cell: (trend) => counted(trend.points.length, pointNoun(trend)) },
    {
      title: 'Newest',
      numeric: true,
      cell: ({ points }) => points.slice(-1).map((point) => formatTime(point.measuredAt)),
    },
  ];
  return renderPage({
    title: 'Performance history',
    masthead: 'History',
    scripted: false,
    body: [
      html`<div class="verdict plain">
        <h1>Performance history</h1>
        <p class="lead">${counted(scenarios, 'scenario')}. Each environment has a trend of its own.</p>
      </div>`,
      trends.length > 0 && card('Trends', false, table('Trends', columns, trends)),
      historyNotes(history).map((note) => html`<p class="absent">${note}</p>`),
    ],
  });
}
