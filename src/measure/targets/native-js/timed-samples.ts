import type { Mark } from '../../../core/run/live-samples.js';
import type { CpuSamples } from '../../../core/run/replay-samples.js';
import { timedSpans } from '../replay/span-costs.js';
import type { Timeline } from '../replay/timeline.js';

/** A replay without its times. */
export interface Played extends Pick<Timeline, 'spans' | 'ticks'> {
  firstMeasured: number;
  marks: Mark[];
  hasWorklets: boolean;
}

/** Of one call into the app: the JavaScript thread's, and the worklets'. */
export interface TickCpu {
  cpuMs: number;
  workletMs: number;
}

export const roundedUs = (ms: number): number => Math.round(ms * 1000) / 1000;

export function timedSamples(played: Played, times: TickCpu[]): CpuSamples {
  const byFrame = (thread: keyof TickCpu): number[] =>
    inFrames(
      played,
      times.map((time) => time[thread]),
    );
  const timeline = timedSpans(
    played,
    times.map(({ cpuMs }) => ({ scriptMs: cpuMs, renderingMs: 0 })),
  );
  return {
    pass: 'cpu',
    frameCpuMs: byFrame('cpuMs'),
    workletFrameMs: played.hasWorklets ? byFrame('workletMs') : undefined,
    marks: played.marks,
    timeline,
  };
}

/** The launch and each response count towards the frame that follows them. */
function inFrames({ ticks, firstMeasured }: Played, tickMs: number[]): number[] {
  const frameMs: number[] = [];
  let openMs = 0;
  for (let index = firstMeasured; index < ticks.length; index++) {
    openMs += tickMs[index] ?? 0;
    if (ticks[index]?.frame === (ticks[index - 1]?.frame ?? 0)) continue;
    frameMs.push(roundedUs(openMs));
    openMs = 0;
  }
  return frameMs;
}
