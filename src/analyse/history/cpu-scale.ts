import type { RunSummary } from './run-summary.js';

/** False for a run of format 1, whose `cpu-time` has the replay's own share in it, and its lone spikes cut off. */
export const leavesOutOwnShare = ({ figures }: RunSummary): boolean => figures['cpu-time']?.ownShareMs !== undefined;

/**
 * Takes the replay's own share off the older runs of a trend too, as the nearest newer run measured it on the same kind of
 * machine. `runs` come newest first.
 */
export function onOneScale(runs: RunSummary[]): RunSummary[] {
  const ownShareMs = runs.findLast(leavesOutOwnShare)?.figures['cpu-time']?.ownShareMs;
  if (ownShareMs === undefined) return runs;
  return runs.map((run) => {
    const figure = run.figures['cpu-time'];
    if (!figure || figure.value === null || leavesOutOwnShare(run)) return run;
    return {
      ...run,
      figures: { ...run.figures, 'cpu-time': { ...figure, value: Math.max(0, figure.value - ownShareMs) } },
    };
  });
}
