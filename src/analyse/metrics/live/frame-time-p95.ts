import { quantile } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';

export const frameTimeP95 = defineMetric({
  id: 'frame-time-p95',
  name: 'p95 frame time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(4),
  explanation: '95% of frames came within this time of the one before.',
  measure: ({ frameTimesMs }) => quantile(frameTimesMs, 0.95),
});
