import type { ChalkInstance } from 'chalk';
import type { Cause, Comparison, MetricComparison } from '../../analyse/compare/comparison.js';
import { findMetric } from '../../analyse/metrics/imported.js';
import { PASSES } from '../../core/run/run.js';
import { describeChain, describeExperiment, NO_LINE_BLAMED } from '../cause-words.js';
import { formatChange, formatDifference, formatGrowth, formatLocation, formatValue } from '../figures.js';
import { titleOf } from '../names.js';
import { notableMetrics, PASS_TITLES, verdictWord } from '../wording.js';
import { firstThatFits, oneLine, plain, table } from './text.js';

const MAX_CAUSES = 5;
const MAX_LINES = 8;

/** From the widest to the narrowest. */
const LAYOUTS = ['names', 'ids', 'changes', 'sizes'] as const;

function metricTable(comparison: Comparison, paint: ChalkInstance, layout: (typeof LAYOUTS)[number]): string[] {
  const shown = notableMetrics(comparison);
  const hasValues = layout === 'names' || layout === 'ids';
  const values = (...cells: string[]): string[] => (hasValues ? cells : []);
  const rows = PASSES.flatMap((pass) => {
    const some = shown.filter(([, metric]) => metric.pass === pass);
    if (some.length === 0) return [];
    return [
      [paint.bold(PASS_TITLES[pass])],
      ...some.map(([id, metric]) => [
        `  ${layout === 'names' ? `${titleOf(id)} ${paint.dim(idCell(id))}` : idCell(id)}`,
        ...values(formatValue(metric.base, metric.unit), formatValue(metric.head, metric.unit)),
        layout === 'sizes' ? formatDifference(metric.head - metric.base, metric) : formatChange(metric),
        verdictCell(metric, paint),
      ]),
    ];
  });
  const titles = ['', ...values('base', 'head'), layout === 'sizes' ? 'change' : 'change (95% interval)'];
  return table([titles, ...rows], hasValues ? 'lrrll' : 'lll');
}

const idCell = (id: string): string => oneLine(id) + (findMetric(id)?.modelled ? ' (a model)' : '');

export function comparisonTable(comparison: Comparison, paint: ChalkInstance, columns: number): string[] {
  const { causes, changedLines } = comparison;
  const experiment = describeExperiment(comparison);
  const layouts = LAYOUTS.map((layout) => metricTable(comparison, paint, layout));
  const causeLines = causes.slice(0, MAX_CAUSES).flatMap((cause, index) => linesOfCause(cause, index + 1, paint));
  const suspectLines = changedLines
    .slice(0, MAX_LINES)
    .map((at) => `   ${paint.cyan(oneLine(formatLocation(at)))}  ${oneLine(at.code).slice(0, 100)}`);
  return [
    '',
    ...firstThatFits(layouts, columns),
    ...(causes.length > 0 ? ['', paint.bold(causes[0]?.chain ? 'Why' : 'What grew'), ...causeLines] : []),
    ...(changedLines.length > 0 ? ['', NO_LINE_BLAMED, ...suspectLines] : []),
    ...(experiment ? ['', oneLine(experiment)] : []),
  ];
}

function linesOfCause(cause: Cause, number: number, paint: ChalkInstance): string[] {
  const location = paint.cyan(oneLine(formatLocation(cause)));
  if (!cause.chain) {
    const title = `${number}. ${paint.bold(oneLine(cause.name))}  ${location}`.trimEnd();
    return [title, `   ${formatGrowth(cause)}: ${oneLine(cause.why)}`];
  }
  const colours: Record<string, ChalkInstance> = { '+': paint.green, '-': paint.red };
  const hunk = (cause.hunk?.split('\n').slice(1) ?? (cause.code ? [` ${cause.code}`] : [])).map((line) =>
    (colours[line.charAt(0)] ?? paint.dim)(plain(`   │${line}`)),
  );
  return [
    `${number}. ${paint.bold(oneLine(describeChain(cause)))}`,
    `   ${oneLine(`${cause.name}: ${cause.why}`)}`,
    `   ${location}`,
    ...hunk,
  ];
}

function verdictCell(metric: MetricComparison, paint: ChalkInstance): string {
  const { verdict, gated } = metric;
  if (!gated) return paint.dim(verdictWord(metric));
  return { regressed: paint.red.bold, improved: paint.green, inconclusive: paint.yellow, unchanged: paint.reset }[
    verdict
  ](verdict);
}
