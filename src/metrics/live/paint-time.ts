import { defineMetric, NO_TRACE, timed } from '../metric.js';

export const paintTime = defineMetric({
  id: 'paint-time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent painting and committing frames, from the trace.',
  measure: ({ trace }) => trace?.mainThreadMs.paint ?? NO_TRACE,
});
