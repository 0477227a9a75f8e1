import { samplesOf, type Run } from '../run/run.js';
import { mean } from '../stats/describe.js';
import { judgedBy, leastChange } from './judged-by.js';
import { jsFps } from './live/js-fps.js';

/** Whether a run's FPS is within half a threshold of the refresh rate, above which it cannot go. */
export function keepsRefreshRate(run: Run): boolean {
  const lives = samplesOf(run, 'live');
  if (lives.length === 0) return false;
  const rate = mean(lives.map(({ refreshRateHz }) => refreshRateHz));
  const slack = leastChange(judgedBy(jsFps, run.thresholds).threshold, rate) / 2;
  return mean(lives.map(({ fps }) => fps.average)) >= rate - slack;
}
