import {
  ANY_MACHINE,
  type Environment,
  type History,
  type MetricTrend,
  type Movement,
  type Trend,
} from '../../analyse/history/trend.js';
import { counted, formatNumber, formatValue } from '../figures.js';

export interface Finding {
  id: string;
  metric: MetricTrend;
  movement: Movement;
  isCreep: boolean;
}

export function describeEnvironment({
  target,
  engine,
  cpu,
  cores,
  os,
  scenarioHash,
  timingMethod,
}: Environment): string {
  const isShared = cpu === ANY_MACHINE.cpu;
  // Another tool's file does not say what it ran on.
  if (cores === 0 && !isShared) return `${target} · machine not known`;
  const machine = isShared ? `counts from any CPU, ${os}` : `${cpu}, ${cores} cores, ${os}`;
  return [target, engine, machine, `workload ${scenarioHash.slice(0, 7)}`, timingMethod].filter(Boolean).join(' · ');
}

export function pointNoun({ points }: Trend): 'commit' | 'run' {
  return points.every(({ commit }) => commit) ? 'commit' : 'run';
}

/** For a trend that has no findings. */
export function describeCalm(trend: Trend): string {
  return trend.points.length > 1 ? 'No change points, and no creep.' : `One ${pointNoun(trend)} shows no trend yet.`;
}

/** Those of gated metrics first, and then the newest. */
export function findingsOf({ metrics }: Trend): Finding[] {
  return Object.entries(metrics)
    .flatMap(([id, metric]) =>
      [...metric.changes, ...(metric.creep ? [metric.creep] : [])].map((movement) => ({
        id,
        metric,
        movement,
        isCreep: movement === metric.creep,
      })),
    )
    .sort((a, b) => Number(b.metric.gated) - Number(a.metric.gated) || b.movement.to - a.movement.to);
}

/** Such as `+18%`. FPS, and anything that starts from nothing, reads better as a difference. */
export function describeSize({ before, after, change }: Movement, { unit }: MetricTrend): string {
  const sign = after > before ? '+' : '';
  if (change === null || unit === 'fps') return sign + formatValue(after - before, unit);
  return `${sign}${formatNumber(100 * change, Math.abs(change) < 0.0995 ? 1 : 0)}%`;
}

export function describeLevels({ before, after }: Movement, { unit }: MetricTrend): string {
  return `${formatValue(before, unit)} → ${formatValue(after, unit)}`;
}

export function describeRange({ from, to, commits }: Movement, { points }: Trend): string {
  return commits ?? `runs ${points[from]?.run} to ${points[to]?.run}`;
}

/** What to know about where a finding lies: the commit at which a step was first seen, or how long a creep took. */
export function describeWhere({ movement: { from, to }, isCreep }: Finding, trend: Trend): string {
  return isCreep ? `over ${counted(to - from, pointNoun(trend))}` : (trend.points[to]?.subject ?? '');
}

export function historyNotes({ trends, leftOut }: History): string[] {
  return [
    trends.length === 0 &&
      'No runs to show. Each finished `cv-bench run` or `gate` of the default variant adds a point.',
    leftOut.variants > 0 && `Left out: ${counted(leftOut.variants, 'run')} of variants.`,
    leftOut.otherBranches > 0 &&
      `Left out: ${counted(leftOut.otherBranches, 'run')} on other branches. Use --branch NAME or --all.`,
    leftOut.uncommitted > 0 &&
      `Left out: ${counted(leftOut.uncommitted, 'run')} of uncommitted or unknown code. Use --all.`,
  ].filter((note) => typeof note === 'string');
}
