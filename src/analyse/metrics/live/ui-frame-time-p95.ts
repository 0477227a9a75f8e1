import { quantile } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';
import { NO_UI_FRAMES } from './ui-frames.js';

export const uiFrameTimeP95 = defineMetric({
  id: 'ui-frame-time-p95',
  name: 'p95 UI frame time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(4),
  explanation: 'Android’s UI thread finished 95% of its frames within this time of their vsync.',
  measure: ({ uiFrames }) => {
    if (!uiFrames) return NO_UI_FRAMES;
    const durations = uiFrames.map(({ durationMs }) => durationMs);
    return durations.length > 0 ? quantile(durations, 0.95) : { absent: 'the UI thread drew no frames' };
  },
});
