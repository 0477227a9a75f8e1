import type { Run } from '../../core/run/run.js';
import { getMinChange } from '../metrics/judged-by.js';
import { responseTime } from '../metrics/waits/response-time.js';
import { mean, sum } from '../stats/describe.js';
import { experiencesOf, namedStepsOf, type ReplayPass } from '../waits/step-series.js';

/** Less than this cannot be felt, whatever share it is of an idle screen's CPU. */
const MS_PER_SECOND = 10;

/** The least rise in CPU that matters, over all the steps or in one. A tap takes no time, and may cost what its response may. */
export function minCpuRiseMs(base: Run, pass: ReplayPass, frames: number, only?: number): number {
  const replays = experiencesOf(base, pass);
  const forTaps = namedStepsOf(base).map(({ isInstant }, index) => {
    if (!isInstant || (only ?? index) !== index) return 0;
    const responseMs = mean(replays.map(({ steps }) => steps.get(index)?.response?.ms ?? 0));
    return getMinChange(responseTime.threshold, responseMs || 0);
  });
  return Math.max(MS_PER_SECOND, (MS_PER_SECOND * frames) / 60 + sum(forTaps));
}
