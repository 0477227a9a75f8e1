import { findMetric } from '../metrics/imported.js';
import type { Entry } from '../result.js';

/** The price of throttling, tick-to-paint delay, stands beside its gains. */
export const STUDY_METRICS = ['js-fps', 'cpu-time', 'js-calls', 'render-count', 'tick-to-paint-p95'] as const;

/** Alternatives of one scenario, each measured against the default. */
export interface Study {
  command: string;
  scenario: string;
  /** The metric that orders the rows. */
  rankedBy: string;
  /** The default app and feed. */
  base: Entry;
  /** Costliest first, and those that failed last. A row's name is `head.label`, and its `comparison` is with `base`. */
  rows: Entry[];
}

/** CPU where it was measured, since it covers native work too. */
export function studyOf(command: string, base: Entry, rows: Entry[]): Study {
  const rankedBy = ['cpu-time', 'estimated-cpu'].find((id) => id in base.summary.metrics) ?? 'js-fps';
  const measured = rows.filter(({ summary, comparison }) => comparison && rankedBy in summary.metrics);
  const failed = rows.filter((row) => !measured.includes(row));
  return {
    command,
    scenario: base.head.scenario,
    rankedBy,
    base,
    rows: [...costliestFirst(rankedBy, measured), ...failed],
  };
}

export function costliestFirst(rankedBy: string, entries: Entry[]): Entry[] {
  const sign = findMetric(rankedBy)?.better === 'higher' ? -1 : 1;
  const cost = ({ summary }: Entry): number => sign * (summary.metrics[rankedBy]?.value ?? 0);
  return entries.toSorted((a, b) => cost(b) - cost(a));
}
