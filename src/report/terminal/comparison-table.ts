import type { ChalkInstance } from 'chalk';
import type { Comparison, MetricComparison } from '../../compare/comparison.js';
import { findMetric } from '../../metrics/imported.js';
import { PASSES } from '../../run/run.js';
import { formatChange, formatGrowth, formatLocation, formatValue } from '../figures.js';
import { notableMetrics, PASS_TITLES } from '../wording.js';
import { oneLine, table } from './text.js';

const MOST_CAUSES = 5;

export function comparisonTable({ metrics, causes }: Comparison, paint: ChalkInstance): string[] {
  const shown = notableMetrics(metrics);
  const rows = PASSES.flatMap((pass) => {
    const some = shown.filter(([, metric]) => metric.pass === pass);
    if (some.length === 0) return [];
    return [
      [paint.bold(PASS_TITLES[pass])],
      ...some.map(([id, metric]) => [
        `  ${id}${findMetric(id)?.modelled ? ' (a model)' : ''}`,
        formatValue(metric.base, metric.unit),
        formatValue(metric.head, metric.unit),
        formatChange(metric),
        verdictCell(metric, paint),
      ]),
    ];
  });
  const causeLines = causes
    .slice(0, MOST_CAUSES)
    .flatMap((cause, index) => [
      `${index + 1}. ${paint.bold(oneLine(cause.name))}  ${paint.cyan(oneLine(formatLocation(cause)))}`,
      `   ${formatGrowth(cause)}: ${oneLine(cause.why)}`,
    ]);
  return [
    '',
    ...table([['', 'base', 'head', 'change (95% interval)'], ...rows], 'lrrll'),
    ...(causes.length > 0 ? ['', paint.bold('What grew'), ...causeLines] : []),
  ];
}

function verdictCell({ verdict, gated }: MetricComparison, paint: ChalkInstance): string {
  if (!gated)
    return paint.dim(verdict === 'regressed' || verdict === 'improved' ? `${verdict}, not gated` : 'not gated');
  return { regressed: paint.red.bold, improved: paint.green, inconclusive: paint.yellow, unchanged: paint.reset }[
    verdict
  ](verdict);
}
