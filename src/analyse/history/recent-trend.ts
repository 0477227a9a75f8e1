import { DEFAULT_VARIANT, type Run } from '../../core/run/run.js';
import { metricTrend } from './metric-trend.js';
import type { RunSummary } from './run-summary.js';
import { cleanCommitOf } from './select-runs.js';
import type { Movement } from './trend.js';

/** It is exact, so runs from any machine lie on one line. */
const METRIC = 'estimated-cpu';
const MAX_SHOWN = 60;

/** How a scenario's cost went on the way to a gate's base. */
export interface RecentTrend {
  metric: typeof METRIC;
  /** Oldest first. The last two are the base and the head. */
  points: { commit?: string | undefined; subject?: string | undefined; value: number }[];
  /** What changes that each passed have added, up to the head, once that reaches the threshold. */
  creep?: (Pick<Movement, 'before' | 'after' | 'change'> & { since: string; changes: number }) | undefined;
}

/** `ancestors` are the base's, newest first. Undefined when none of them has a run like the head's. */
export function recentTrend(
  sides: { base: Run; head: Run },
  figures: { base: number; head: number },
  stored: RunSummary[],
  ancestors: string[],
): RecentTrend | undefined {
  const { target, scenarioHash, provenance, thresholds } = sides.head;
  const alike = stored.filter(
    (run) =>
      run.variant === DEFAULT_VARIANT &&
      run.target === target &&
      run.scenarioHash === scenarioHash &&
      run.provenance.engine === provenance.engine,
  );
  const byCommit = new Map(alike.filter((run) => run.figures[METRIC]).map((run) => [cleanCommitOf(run), run]));
  const earlier = ancestors.toReversed().flatMap((commit) => {
    const run = byCommit.get(commit);
    const value = run?.figures[METRIC]?.value;
    return typeof value === 'number' ? [{ commit, subject: run?.provenance.git?.subject, value }] : [];
  });
  if (earlier.length === 0) return undefined;

  const { commit, subject } = sides.base.provenance.git ?? {};
  const points: RecentTrend['points'] = [...earlier, { commit, subject, value: figures.base }, { value: figures.head }];
  const measured = { unit: 'ms', pass: 'count', exact: true, values: points.map(({ value }) => value) } as const;
  const { creep } = metricTrend(METRIC, measured, [], thresholds);
  return {
    metric: METRIC,
    points: points.slice(-MAX_SHOWN),
    creep: creep && {
      ...{ before: creep.before, after: creep.after, change: creep.change },
      since: points[creep.from]?.commit ?? '',
      changes: creep.to - creep.from,
    },
  };
}
