import type { FeedSettings } from './feed-settings.js';

/** When the nth tick is due, counting from 1. A closed form, because adding up intervals would drift. */
export function tickTimeMs({ ticksPerSecond, bursts }: FeedSettings, nth: number): number {
  if (ticksPerSecond === 0) return Infinity;
  const steadyMs = (nth * 1000) / ticksPerSecond;
  if (!bursts) return steadyMs;

  // A burst squeezes `factor` milliseconds of the steady stream into one.
  const periodMs = bursts.everySeconds * 1000;
  const calmMs = periodMs - bursts.seconds * 1000;
  const steadyMsPerPeriod = calmMs + bursts.seconds * 1000 * bursts.factor;
  const periods = Math.floor(steadyMs / steadyMsPerPeriod);
  const restMs = steadyMs - periods * steadyMsPerPeriod;
  return periods * periodMs + Math.min(restMs, calmMs) + Math.max(0, restMs - calmMs) / bursts.factor;
}
