import { samplesOf, type Run } from '../../core/run/run.js';
import { mean } from '../stats/describe.js';
import { getJudging, getMinChange } from './judged-by.js';
import { jsFps } from './live/js-fps.js';

const fpsOf = (run: Run): number => mean(samplesOf(run, 'live').map(({ fps }) => fps.average));

/** Whether a run's FPS is no more than half a threshold below a level. */
export function keepsFps(run: Run, level: number, fps = fpsOf(run)): boolean {
  const slack = getMinChange(getJudging(jsFps, run.thresholds).threshold, level) / 2;
  return fps >= level - slack;
}

/** FPS cannot go above the refresh rate, so a run that keeps it has lost nothing against any other. */
export function keepsRefreshRate(run: Run, fps?: number): boolean {
  const rates = samplesOf(run, 'live').map(({ refreshRateHz }) => refreshRateHz);
  return rates.length > 0 && keepsFps(run, mean(rates), fps);
}
