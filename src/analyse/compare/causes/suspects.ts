import { samplesOf, type Run } from '../../../core/run/run.js';
import { onAllThreads } from '../../../core/run/threads.js';
import { isBrowser } from '../../../core/targets.js';
import { mean } from '../../stats/describe.js';
import type { Metrics } from '../compare-metrics.js';
import type { Cause, MetricComparison } from '../comparison.js';
import { countsOf, onBoth, type Sides } from '../sides.js';
import { countedSuspects } from './counted.js';
import { linkToStyle } from './drawing.js';
import { grownCpu } from './profiles.js';
import { heaviestFirst, suspectOf, type Suspect } from './suspect.js';

/** Lost frames are the main thread's doing only if its work grew by this share of the time that they stand for. */
const LEAST_SHARE_OF_LOST_TIME = 0.1;

const riseIfRegressed = (metric: MetricComparison | undefined): number =>
  metric?.verdict === 'regressed' ? Math.abs(metric.head - metric.base) : 0;

export interface CostSuspects {
  counted: Suspect[];
  timed: Suspect[];
  /** A profile is noisy, so it speaks only of a rise in CPU time that was measured, and that the counts leave open. */
  hearsProfile: boolean;
}

/** What may be behind a rise in cost or a fall in frames, each weighed by its share of that. Heaviest first. */
export function costSuspects(runs: Sides<Run>, metrics: Metrics): CostSuspects {
  const counts = countsOf(runs);
  const { suspects, totalMs: countedMs } = counts
    ? countedSuspects(onBoth(counts, onAllThreads))
    : { suspects: [], totalMs: 0 };
  const cpuMs = riseIfRegressed(metrics['cpu-time']);
  const grownMs = Math.max(countedMs, cpuMs);
  const shares = (some: Suspect[], ofMs: number): Suspect[] =>
    some.map((each) => ({ ...each, weight: Math.min(1, each.weight / ofMs) }));

  const fps = metrics['js-fps'];
  const liveMs = mean(samplesOf(runs.head, 'live').map(({ durationMs }) => durationMs));
  const lostMs = fps?.verdict === 'regressed' ? (liveMs * riseIfRegressed(fps)) / fps.base : 0;
  if (fps && grownMs < LEAST_SHARE_OF_LOST_TIME * lostMs)
    return { counted: shares(suspects, lostMs), timed: [lostFrames(fps, runs.head)], hearsProfile: false };

  const profiles = onBoth(runs, (run) => samplesOf(run, 'profile'));
  const hearsProfile = cpuMs > 2 * countedMs;
  const profiled = hearsProfile && profiles.base.length > 0 ? grownCpu(profiles.base, profiles.head) : [];
  // Code that is dearer than its counts say, and that runs more, is a victim: the counts show what has it run.
  if (suspects.some((each) => runsMore(each, profiled[0]?.cause)))
    return { counted: shares(suspects, countedMs), timed: [], hearsProfile };
  // The estimate is good for the proportions among what it sees, and less so for their size.
  return {
    counted: shares(suspects, Math.max(countedMs, cpuMs / 2)),
    timed: heaviestFirst(shares(profiled, grownMs)),
    hearsProfile,
  };
}

/** Whether a counted suspect is in the place that a profile blames, and grew by at least half as much. */
function runsMore({ cause }: Suspect, timed: Cause | undefined): boolean {
  if (cause.name !== timed?.name || cause.file !== timed.file || cause.base === 0 || timed.base === 0) return false;
  return cause.head / cause.base - 1 >= (timed.head / timed.base - 1) / 2;
}

function lostFrames({ base, head }: MetricComparison, { target }: Run): Suspect {
  const name = isBrowser(target) ? 'painting' : 'frames';
  const why = 'frames are lost though the counted work hardly grew, as when pixels are dear to draw';
  const effect = `FPS falls from ${Math.round(base)} to ${Math.round(head)}`;
  return suspectOf({ kind: 'browser', name, base, head, unit: 'fps', why }, 1, effect, linkToStyle);
}
