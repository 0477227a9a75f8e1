import type { ChalkInstance } from 'chalk';
import { findMetric } from '../../analyse/metrics/imported.js';
import type { MetricValue } from '../../analyse/metrics/summary.js';
import type { Entry } from '../../analyse/result.js';
import { importedSamplesOf, PASSES } from '../../core/run/run.js';
import { formatValue } from '../figures.js';
import { titleOf } from '../names.js';
import { absencesOf, PASS_TITLES } from '../wording.js';
import { firstThatFits, oneLine, table } from './text.js';

export function runTable(entry: Entry, paint: ChalkInstance, columns: number): string[] {
  const { head, summary } = entry;
  const imported = importedSamplesOf(head).length > 0;
  const shown = Object.entries(summary.metrics).filter(
    ([id, { value }]) => imported || id in head.budgets || isShown(id, value),
  );
  const rows = PASSES.flatMap((pass) => {
    const metrics = shown.filter(([, metric]) => metric.pass === pass);
    if (metrics.length === 0) return [];
    const iterations = Math.max(...metrics.map(([, metric]) => metric.iterations));
    const title = [
      paint.bold(PASS_TITLES[pass]),
      '',
      '',
      paint.dim(`${iterations} ${iterations === 1 ? 'iteration' : 'iterations'}`),
    ];
    return [
      title,
      ...metrics.map(([id, metric]) => [
        `  ${oneLine(titleOf(id))}`,
        paint.dim(oneLine(id)),
        formatValue(metric.value, metric.unit),
        paint.dim(remark(id, metric)),
      ]),
    ];
  });
  const absent = absencesOf(entry).flatMap(({ ids, reason, isUsual }) => {
    const missed = ids.filter((id) => isShown(id, 0));
    return isUsual || missed.length === 0 ? [] : [paint.dim(`No ${missed.join(', ')}: ${reason}.`)];
  });
  const idsOnly = rows.map(([title = '', id, ...rest]) => [id ? `  ${id}` : title, ...rest]);
  return [firstThatFits([table(rows, 'llrl'), table(idsOnly, 'lrl')], columns), absent].flatMap((lines) =>
    lines.length > 0 ? ['', ...lines] : [],
  );
}

function isShown(id: string, value: number): boolean {
  const shown = findMetric(id)?.shown;
  return shown === 'when-seen' ? value > 0 : shown !== undefined;
}

function remark(id: string, { value, unit, exact, interval }: MetricValue): string {
  const spread = exact ? 'exact' : interval ? `± ${formatValue(interval.high - value, unit)}` : '';
  const metric = findMetric(id);
  return [spread, metric?.band?.(value), metric?.modelled && 'a model', metric?.reads && 'traced separately']
    .filter(Boolean)
    .join(', ');
}
