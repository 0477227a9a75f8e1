import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
  type ActiveElement,
  type ChartConfiguration,
} from 'chart.js';
import type { BarChart, ChartSpec, LineChart, Point } from '../chart-spec.js';
import { rulesAndSpans, whiskers } from './overlays.js';
import { currentPalette, type Palette } from './palette.js';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, LineController, LineElement, PointElement);
Chart.register(Legend, Tooltip);

const titled = (text: string): { display: boolean; text: string } => ({ display: text !== '', text });

function lineChart(spec: LineChart, palette: Palette): ChartConfiguration<'line', Point[]> {
  const pointAt = ([active]: ActiveElement[]): Point | undefined =>
    active && spec.series[active.datasetIndex]?.data[active.index];
  const values = spec.series.flatMap(({ data }) => data.map(({ y }) => y));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // The margin around a trend must not show figures below zero, where it has none.
  const floor = least >= 0 && least < most / 3 && { min: 0 };
  const levels = spec.rules.filter(({ axis }) => axis === 'y').map(({ at }) => at * 1.1);
  return {
    type: 'line',
    data: {
      datasets: spec.series.map(({ label, side, data }) => ({
        label,
        data,
        borderColor: palette[side],
        backgroundColor: side === 'base' ? 'transparent' : palette[side],
        borderDash: side === 'base' ? [4, 2] : [],
        borderWidth: 1.5,
        pointRadius: spec.trend ? data.map(({ href }) => (href || data.length === 1 ? 2.5 : 0)) : 0,
      })),
    },
    options: {
      layout: { padding: { top: 18 } },
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      onClick: (_, active) => {
        const href = pointAt(active)?.href;
        if (href) location.assign(href);
      },
      onHover: (_, active, { canvas }) => (canvas.style.cursor = pointAt(active)?.href ? 'pointer' : ''),
      scales: {
        x: {
          type: 'linear',
          bounds: spec.trend ? 'data' : 'ticks',
          title: titled(spec.xTitle),
          grid: { display: false },
          ticks: { maxRotation: 0, includeBounds: false, ...(spec.trend && { precision: 0 }) },
          ...(!spec.trend && { min: 0, max: Math.max(...spec.series.map(({ data }) => data.at(-1)?.x ?? 0)) }),
        },
        y: {
          title: titled(spec.yTitle),
          ticks: { maxTicksLimit: 6 },
          ...(spec.trend
            ? { grace: '15%', ...floor }
            : { min: 0, suggestedMax: Math.max(spec.yReach ?? 0, ...levels) }),
        },
      },
      plugins: {
        legend: { display: spec.series.length > 1, position: 'bottom' },
        tooltip: {
          callbacks: {
            title: ([item]) =>
              item && (spec.series[item.datasetIndex]?.data[item.dataIndex]?.note ?? `${item.label} s`),
          },
        },
      },
    },
    plugins: [rulesAndSpans(spec, palette)],
  };
}

function barChart(spec: BarChart, palette: Palette): ChartConfiguration<'bar', (number | null)[]> {
  const ends = [0, ...(spec.whiskers ?? []).flatMap((interval) => interval ?? [])];
  const categories = { title: titled(spec.categoryTitle), grid: { display: false } };
  const values = { title: titled(spec.valueTitle), suggestedMin: Math.min(...ends), suggestedMax: Math.max(...ends) };
  return {
    type: 'bar',
    data: {
      labels: spec.categories,
      datasets: spec.series.map(({ label, side, data }) => ({
        label,
        data,
        borderColor: palette[side],
        backgroundColor: side === 'base' ? 'transparent' : palette[side],
        borderWidth: 1.5,
        borderRadius: 3,
        maxBarThickness: 48,
      })),
    },
    options: {
      indexAxis: spec.horizontal ? 'y' : 'x',
      interaction: { mode: 'index', axis: spec.horizontal ? 'y' : 'x', intersect: false },
      scales: spec.horizontal ? { x: values, y: categories } : { x: categories, y: values },
      plugins: { legend: { display: spec.series.length > 1, position: 'bottom' } },
    },
    plugins: [whiskers(spec, palette)],
  };
}

export function drawCharts(): void {
  const palette = currentPalette();
  Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, locale: 'en-US' });
  Object.assign(Chart.defaults, { color: palette.text, borderColor: palette.grid });
  Chart.defaults.set('scale', { grid: { color: palette.grid }, ticks: { color: palette.text } });
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  Object.assign(Chart.defaults.plugins.legend.labels, { boxWidth: 18, boxHeight: 8 });
  document.querySelectorAll<HTMLCanvasElement>('canvas[data-chart]').forEach((canvas) => {
    Chart.getChart(canvas)?.destroy();
    const spec = JSON.parse(canvas.dataset.chart ?? '') as ChartSpec;
    if (spec.kind === 'line') new Chart(canvas, lineChart(spec, palette));
    else new Chart(canvas, barChart(spec, palette));
  });
}
