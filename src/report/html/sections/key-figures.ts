import type { MetricComparison } from '../../../analyse/compare/comparison.js';
import { findMetric } from '../../../analyse/metrics/imported.js';
import type { MetricValue } from '../../../analyse/metrics/summary.js';
import type { Entry } from '../../../analyse/result.js';
import { formatValue } from '../../figures.js';
import { decidingWaits } from '../../wait-words.js';
import { decidingMetrics, PASS_TITLES } from '../../wording.js';
import { html, type Markup } from '../markup.js';
import { intervalPlot } from '../parts/interval-plot.js';
import { explanationOf, metricTitle } from '../parts/metric-name.js';
import { formatShift } from './answer-words.js';
import { metricTone, precisionOf, verdictBadge } from './metrics.js';

const USUAL = [
  'response-time',
  'js-fps',
  'cpu-time',
  'load-time',
  'estimated-cpu',
  'render-count',
  'js-calls',
  'frame-time-p95',
  'dropped-frames',
];
const TILES = 4;

/** The few metrics that tell the story: those that decided, then the usual ones, then whatever there is. */
export function keyFigures(entry: Entry): Markup | false {
  const { summary, comparison } = entry;
  const waits = new Map(decidingWaits(entry).filter(([, { id }]) => findMetric(id)?.isWait));
  const deciding =
    comparison?.verdict === 'unchanged' ? [] : [...waits.keys(), ...decidingMetrics(entry).map(([id]) => id)];
  const broken = summary.budgets.filter((budget) => budget.broken).map(({ metric }) => metric);
  const shared = Object.keys(comparison?.metrics ?? {});
  const available = shared.length > 0 ? shared : Object.keys(summary.metrics);
  const usual = USUAL.filter((id) => available.includes(id) && ![...waits.values()].some((wait) => wait.id === id));
  const ids = new Set([...deciding.slice(0, TILES - 1), ...broken, ...usual, ...available]);
  const tiles = [...ids].flatMap((id) => {
    const [value, change] = [summary.metrics[id], waits.get(id) ?? comparison?.metrics[id]];
    if (change) return [changeTile(id, change)];
    return value ? [valueTile(id, value, broken.includes(id))] : [];
  });
  return tiles.length > 0 && html`<div class="tiles">${tiles.slice(0, TILES)}</div>`;
}

function changeTile(id: string, metric: MetricComparison): Markup {
  const tone = metricTone(metric);
  return html`<div class="tile">
    <p class="tile-name">${metricTitle(id)}</p>
    <p class="tile-figure">
      <span class="figure ${tone}">${formatShift(metric.head - metric.base, metric)}</span> ${verdictBadge(metric)}
    </p>
    <p>${formatValue(metric.base, metric.unit)} → ${formatValue(metric.head, metric.unit)}</p>
    ${intervalPlot(metric, tone)}
    <p class="detail">${explanationOf(id)}</p>
  </div>`;
}

function valueTile(id: string, metric: MetricValue, broken: boolean): Markup {
  return html`<div class="tile">
    <p class="tile-name">${metricTitle(id)} <span class="detail">${PASS_TITLES[metric.pass]}</span></p>
    <p class="figure ${broken && 'bad'}">${formatValue(metric.value, metric.unit)}</p>
    <p>${precisionOf(metric)}${broken && ', over budget'}</p>
    <p class="detail">${explanationOf(id)}</p>
  </div>`;
}
