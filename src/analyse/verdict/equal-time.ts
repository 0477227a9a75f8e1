import { samplesOf, type Run } from '../../core/run/run.js';
import { onBoth, type Sides } from '../../core/run/sides.js';
import { needsOf } from '../../core/scenario/named-steps.js';
import { nominalSeconds } from '../../core/scenario/steps.js';
import { largest, mean } from '../stats/describe.js';
import { experiencesOf, namedStepsOf, type ReplayPass } from '../waits/step-series.js';

export function framesOf(runs: Sides<Run>): Sides<number> {
  return onBoth(runs, (run) => samplesOf(run, 'count')[0]?.frames ?? samplesOf(run, 'cpu')[0]?.frameCpuMs.length ?? 0);
}

/** A side that waits longer for its content gets more of the feed in that time. This gives the CPU of what it got extra. */
export function extraFeedMs(runs: Sides<Run>, pass: ReplayPass, frames: Sides<number>): Sides<number> {
  const replays = onBoth(runs, (run) => experiencesOf(run, pass));
  const hasFeed = [runs.base, runs.head].some((run) => (samplesOf(run, 'count')[0]?.messages ?? 1) > 0);
  if (!hasFeed || replays.base.length === 0 || replays.head.length === 0) return { base: 0, head: 0 };
  const { base, head } = onBoth(replays, (some) => mean(some.map(({ frameMs }) => frameMs)));
  return onBoth(frames, (own) => (own - Math.min(frames.base, frames.head)) * Math.min(base, head));
}

/** People take about this long over a tap, and a scenario none. */
const TAP_MS = 1000;

/**
 * Each side's FPS over the same time, as if the screen had stood at the refresh rate for the rest of it. Otherwise one long
 * frame would weigh more in steps that end sooner. Undefined for steps whose length the scenario gives.
 */
export function fpsOverEqualTime(runs: Sides<Run>): Sides<number[]> | undefined {
  const named = namedStepsOf(runs.head);
  const steps = named.flatMap((each) => each.steps);
  const taps = named.filter(({ isInstant }) => isInstant).length;
  const lives = onBoth(runs, (run) => samplesOf(run, 'live'));
  if (taps === 0 && !steps.slice(1).some((step) => needsOf(step).length > 0)) return undefined;
  const durationsMs = [...lives.base, ...lives.head].map(({ durationMs }) => durationMs);
  const equalMs = largest([1000 * nominalSeconds(steps) + taps * TAP_MS, ...durationsMs]);
  return onBoth(lives, (some) =>
    some.map(
      ({ fps, refreshRateHz, durationMs }) => refreshRateHz + ((fps.average - refreshRateHz) * durationMs) / equalMs,
    ),
  );
}
