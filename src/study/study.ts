import type { Entry } from '../report/result.js';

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
  const rankedBy = ['cpu-time', 'js-blocks'].find((id) => id in base.summary.metrics) ?? 'js-fps';
  const cost = ({ summary, comparison }: Entry): number => {
    const value = comparison && summary.metrics[rankedBy]?.value;
    return value === undefined ? -Number.MAX_VALUE : value * (rankedBy === 'js-fps' ? -1 : 1);
  };
  return { command, scenario: base.head.scenario, rankedBy, base, rows: rows.toSorted((a, b) => cost(b) - cost(a)) };
}
