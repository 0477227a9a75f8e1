import { groupBy } from '../../analyse/group-by.js';
import type { Trend } from '../../analyse/history/trend.js';
import { findMetric } from '../../analyse/metrics/imported.js';
import { counted, formatTime } from '../figures.js';
import { html, type Content, type Markup } from '../html/markup.js';
import { renderPage } from '../html/page.js';
import { badge } from '../html/parts/badge.js';
import { card, type Card } from '../html/parts/card.js';
import { metricTitle } from '../html/parts/metric-name.js';
import { table, type Column } from '../html/parts/table.js';
import { PASS_TITLES } from '../wording.js';
import { trendChart } from './trend-chart.js';
import {
  describeCalm,
  describeEnvironment,
  describeLevels,
  describeRange,
  describeSize,
  describeWhere,
  findingsOf,
  pointNoun,
  type Finding,
} from './wording.js';

type Links = (string | undefined)[];

const MAX_FINDINGS = 500;

export function findingBadge({ movement: { verdict }, isCreep }: Finding): Markup {
  if (isCreep) return badge('unsure', 'creep');
  return badge(({ regressed: 'bad', improved: 'good', changed: 'plain' } as const)[verdict], verdict);
}

/** `links` has, for each point, the address of its report if there is one. */
export function trendHtml(trend: Trend, links: Links): string {
  const findings = findingsOf(trend);
  const creeping = findings.filter(({ isCreep }) => isCreep).length;
  const changed = new Set(findings.flatMap(({ isCreep, movement }) => (isCreep ? [] : movement.to))).size;
  const metrics = Object.entries(trend.metrics).sort(([, a], [, b]) => Number(b.gated) - Number(a.gated));
  const chartsOf = (title: string, some: typeof metrics): Card =>
    card(
      title,
      'Vertical lines are change points, and shading is creep. A dot opens its run’s report.',
      html`<div class="columns">${some.map(([id, metric]) => trendChart(id, metric, trend, links))}</div>`,
    );
  const leading = metrics.filter(([id, { gated }]) => gated || findMetric(id)?.shown === 'always');
  const others = leading.length > 0 ? metrics.filter((each) => !leading.includes(each)) : [];
  const folds = [...groupBy(others, ([, { pass }]) => pass)].map(
    ([pass, some]) => chartsOf(`More of ${PASS_TITLES[pass]}`, some).folded,
  );
  const span = counted(trend.points.length, pointNoun(trend));
  const creep = creeping > 0 ? `creep in ${counted(creeping, 'metric')}` : 'no creep';
  const lead = `Over ${span}: ${counted(changed, 'change point')}, and ${creep}.`;
  return renderPage({
    title: `History of ${trend.scenario}`,
    masthead: html`<a href="index.html">All trends</a>`,
    body: [
      html`<div class="verdict plain">
        <p class="context">${describeEnvironment(trend.environment)}</p>
        <h1>History of ${trend.scenario}</h1>
        <p class="lead">${trend.points.length > 1 ? lead : describeCalm(trend)}</p>
      </div>`,
      findings.length > 0 && findingsCard(findings, trend, links),
      chartsOf('The main metrics', leading.length > 0 ? leading : metrics),
      folds.length > 0 && html`<div class="folds">${folds}</div>`,
      reportsCard(trend, links),
    ],
  });
}

function findingsCard(findings: Finding[], trend: Trend, links: Links): Markup {
  const link = (index: number, text: string): Content => links[index] && html`<a href="${links[index]}">${text}</a> `;
  const columns: Column<Finding>[] = [
    { title: 'Metric', sortBy: ({ id }) => id, cell: ({ id }) => metricTitle(id) },
    { title: 'Finding', cell: findingBadge },
    {
      title: 'Change',
      numeric: true,
      sortBy: ({ movement }) => movement.change ?? 0,
      cell: ({ movement, metric }) => describeSize(movement, metric),
    },
    { title: 'Level', numeric: true, cell: ({ movement, metric }) => describeLevels(movement, metric) },
    {
      title: 'Range',
      cell: (finding) =>
        html`<code>${describeRange(finding.movement, trend)}</code>
          <span class="detail">${describeWhere(finding, trend)}</span>`,
    },
    { title: 'Reports', cell: ({ movement }) => [link(movement.from, 'before'), link(movement.to, 'after')] },
  ];
  const which = findings.length > MAX_FINDINGS ? ` Only the first ${MAX_FINDINGS} are shown.` : '';
  return card(
    'What changed',
    `Gated metrics first, then the newest. cv-bench bisect finds the commit within a range.${which}`,
    html`<div class="long">${table('Findings', columns, findings.slice(0, MAX_FINDINGS))}</div>`,
  );
}

function reportsCard({ points }: Trend, links: Links): Content {
  const rows = points.flatMap((point, index) => (links[index] ? [{ ...point, href: links[index] }] : [])).reverse();
  const columns: Column<(typeof rows)[number]>[] = [
    { title: 'Run', cell: ({ run, href }) => html`<a href="${href}">${run}</a>` },
    {
      title: 'Commit',
      cell: ({ commit, subject }) => (commit ? html`<code>${commit.slice(0, 7)}</code> ${subject}` : 'not known'),
    },
    { title: 'Measured', numeric: true, cell: ({ measuredAt }) => formatTime(measuredAt) },
  ];
  const note = rows.length < points.length && 'The other runs were pruned, or are too old to be given a report here.';
  return card('Run reports', note, rows.length > 0 && html`<div class="long">${table('Runs', columns, rows)}</div>`);
}
