import type { Mark } from '../../../core/run/live-samples.js';
import type { CpuSamples } from '../../../core/run/replay-samples.js';
import { timedSpans } from '../replay/span-costs.js';
import type { Timeline } from '../replay/timeline.js';

/** A replay without its times. */
export interface Played extends Pick<Timeline, 'spans' | 'ticks'> {
  firstMeasured: number;
  marks: Mark[];
}

/** The launch and each response count towards the frame that follows them. */
export function timedSamples(played: Played, tickCpuMs: number[]): CpuSamples {
  const { ticks, firstMeasured, marks } = played;
  const frameCpuMs: number[] = [];
  let openMs = 0;
  for (let index = firstMeasured; index < ticks.length; index++) {
    openMs += tickCpuMs[index] ?? 0;
    if (ticks[index]?.frame === (ticks[index - 1]?.frame ?? 0)) continue;
    frameCpuMs.push(Math.round(openMs * 1000) / 1000);
    openMs = 0;
  }
  const timeline = timedSpans(
    played,
    tickCpuMs.map((scriptMs) => ({ scriptMs, renderingMs: 0 })),
  );
  return { pass: 'cpu', frameCpuMs, marks, timeline };
}
