import type { MetricTrend, Trend } from '../../analyse/history/trend.js';
import { counted, formatValue } from '../figures.js';
import type { LineChart, Point } from '../html/chart-spec.js';
import { html, type Markup } from '../html/markup.js';
import { chart, thinned } from '../html/parts/chart.js';
import { explanationOf, metricTitle } from '../html/parts/metric-name.js';
import { describeSize, pointNoun } from './wording.js';

const MAX_POINTS = 300;
const MAX_RULES = 40;

/** `links` has, for each point, the address of its report if there is one. */
export function trendChart(id: string, metric: MetricTrend, trend: Trend, links: (string | undefined)[]): Markup {
  const { values, unit, changes, creep } = metric;
  const all = values.flatMap((y, index): Point[] => (y === null ? [] : [{ x: index + 1, y }]));
  const marked = changes.slice(-MAX_RULES);
  const ends = new Set(marked.flatMap(({ from, to }) => [from + 1, to + 1]));
  const extremes = [1, -1].flatMap((sign) => thinned(all, MAX_POINTS / 2, ({ y }) => sign * y));
  const outstanding = new Set([all[0], all.at(-1), ...extremes]);
  const data = all
    .filter((point) => outstanding.has(point) || ends.has(point.x) || links[point.x - 1])
    .map(({ x, y }) => {
      const { commit, subject, run } = trend.points[x - 1] ?? {};
      const note = commit ? `${commit.slice(0, 7)} ${subject?.slice(0, 50)}` : `run ${run}`;
      return { x, y, note, href: links[x - 1] };
    });
  const spec: LineChart = {
    kind: 'line',
    trend: true,
    xTitle: `${pointNoun(trend)}s, oldest first`,
    yTitle: unit,
    series: [{ label: id, side: 'head', data }],
    rules: marked.map((change) => ({ axis: 'x', at: change.to + 1, label: describeSize(change, metric) })),
    spans: creep ? [{ from: creep.from + 1, to: creep.to + 1 }] : [],
  };
  const facts = [
    `now ${formatValue(all.at(-1)?.y ?? NaN, unit)}`,
    changes.length > 0 && counted(changes.length, 'change'),
    creep && `creep of ${describeSize(creep, metric)}`,
  ]
    .filter(Boolean)
    .join(', ');
  return html`<div>
    <h3>${metricTitle(id)} <span class="muted">· ${facts}</span> <span class="detail">${explanationOf(id)}</span></h3>
    ${chart(spec, `${id} over time: ${facts}.`, 210)}
  </div>`;
}
