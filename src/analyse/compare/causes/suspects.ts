import { samplesOf, type Run } from '../../../core/run/run.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { onAllThreads } from '../../../core/run/threads.js';
import { mean } from '../../stats/describe.js';
import type { Assessment } from '../../verdict/assess.js';
import { countsOf } from '../../verdict/shared-counts.js';
import type { Cause } from '../comparison.js';
import { countedSuspects } from './counted.js';
import { lostFrames } from './lost-frames.js';
import { grownCpu } from './profiles.js';
import { heaviestFirst, type Suspect } from './suspect.js';

/** Lost frames are the main thread's doing only if its work grew by this share of the time that they stand for. */
const MIN_SHARE_OF_LOST_TIME = 0.1;

export interface CostSuspects {
  counted: Suspect[];
  timed: Suspect[];
  /** A profile is noisy, so it speaks only of a rise in CPU time that was measured, and that the counts leave open. */
  hearsProfile: boolean;
}

/** What may be behind a rise in cost or a fall in frames, each weighed by its share of that. Heaviest first. */
export function costSuspects(runs: Sides<Run>, { metrics, checks }: Assessment): CostSuspects {
  const lossIn = (id: string): number => {
    const metric = metrics[id];
    const isWorse =
      metric?.verdict === 'regressed' || checks.some((check) => check.id === id && check.status === 'fail');
    return metric && isWorse ? Math.abs(metric.head - metric.base) : 0;
  };
  const counts = countsOf(runs);
  const { suspects, totalMs: countedMs } = counts
    ? countedSuspects(onBoth(counts, onAllThreads))
    : { suspects: [], totalMs: 0 };
  const cpuMs = lossIn('cpu-time') + lossIn('worklet-time');
  const grownMs = Math.max(countedMs, cpuMs);
  const shares = (some: Suspect[], ofMs: number): Suspect[] =>
    some.map((each) => ({ ...each, weight: Math.min(1, each.weight / ofMs) }));

  const fps = metrics['js-fps'];
  const liveMs = mean(samplesOf(runs.head, 'live').map(({ durationMs }) => durationMs));
  const lostMs = fps ? (liveMs * lossIn('js-fps')) / fps.base : 0;
  if (fps && grownMs < MIN_SHARE_OF_LOST_TIME * lostMs)
    return { counted: shares(suspects, lostMs), timed: [lostFrames(fps, runs, lostMs)], hearsProfile: false };

  const profiles = onBoth(runs, (run) => samplesOf(run, 'profile'));
  const hearsProfile = cpuMs > 2 * countedMs;
  const profiled = hearsProfile && profiles.base.length > 0 ? grownCpu(profiles.base, profiles.head) : [];
  // If the profile's hottest function is also called more often, blame its caller.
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
