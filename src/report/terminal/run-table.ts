import type { ChalkInstance } from 'chalk';
import { findMetric } from '../../analyse/metrics/imported.js';
import { NO_UI_FRAMES } from '../../analyse/metrics/live/ui-frames.js';
import { NO_DOM, NO_WORKERS, NOT_HERMES, NOT_NATIVE } from '../../analyse/metrics/metric.js';
import type { MetricValue } from '../../analyse/metrics/summary.js';
import type { Entry } from '../../analyse/result.js';
import { importedSamplesOf, PASSES } from '../../core/run/run.js';
import { formatNumber, formatValue } from '../figures.js';
import { PASS_TITLES } from '../wording.js';
import { oneLine, table } from './text.js';

const OF_OTHER_TARGETS = [NO_DOM, NO_UI_FRAMES, NO_WORKERS, NOT_HERMES, NOT_NATIVE].map(({ absent }) => absent);

export function runTable({ head, summary }: Entry, paint: ChalkInstance): string[] {
  const imported = importedSamplesOf(head).length > 0;
  const shown = Object.entries(summary.metrics).filter(([id, { value }]) => imported || isShown(id, value));
  const rows = PASSES.flatMap((pass) => {
    const metrics = shown.filter(([, metric]) => metric.pass === pass);
    if (metrics.length === 0) return [];
    const iterations = Math.max(...metrics.map(([, metric]) => metric.iterations));
    const title = [
      paint.bold(PASS_TITLES[pass]),
      '',
      paint.dim(`${iterations} ${iterations === 1 ? 'iteration' : 'iterations'}`),
    ];
    return [
      [],
      title,
      ...metrics.map(([id, metric]) => [
        `  ${id}`,
        formatValue(metric.value, metric.unit),
        paint.dim(remark(id, metric)),
      ]),
    ];
  });
  const reasons = new Map<string, string[]>();
  for (const [id, reason] of Object.entries(summary.absent))
    if (findMetric(id)?.shown !== 'when-seen' && !OF_OTHER_TARGETS.includes(reason))
      reasons.set(reason, [...(reasons.get(reason) ?? []), id]);
  const absent = [...reasons].map(([reason, ids]) => paint.dim(`No ${ids.join(', ')}: ${reason}.`));
  return [...table(rows, 'lrl'), ...(absent.length > 0 ? ['', ...absent] : [])];
}

function isShown(id: string, value: number): boolean {
  const shown = findMetric(id)?.shown;
  return shown === 'when-seen' ? value > 0 : shown !== 'in-report';
}

function remark(id: string, { value, unit, exact, interval }: MetricValue): string {
  const spread = exact ? 'exact' : interval ? `± ${formatValue(interval.high - value, unit)}` : '';
  const metric = findMetric(id);
  return [spread, metric?.band?.(value), metric?.modelled && 'a model'].filter(Boolean).join('  ');
}

export function worstFramesLine({ summary: { worstFrames } }: Entry): string[] {
  const frames = worstFrames.map(
    ({ cpuMs, atMs, during }) =>
      `${formatValue(cpuMs, 'ms')} at ${formatNumber(atMs / 1000, 2)} s (${oneLine(during)})`,
  );
  return frames.length > 0 ? ['', `Worst frames: ${frames.join(', ')}`] : [];
}
