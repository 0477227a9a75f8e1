import { largest } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';

export const frameTimeMax = defineMetric({
  id: 'frame-time-max',
  name: 'longest frame',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'The longest wait for a frame.',
  measure: ({ frameTimesMs }) => largest(frameTimesMs),
});
