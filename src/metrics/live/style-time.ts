import { defineMetric, NO_TRACE, timed } from '../metric.js';

export const styleTime = defineMetric({
  id: 'style-time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent recalculating styles, from the trace.',
  measure: ({ trace }) => trace?.mainThreadMs.style ?? NO_TRACE,
});
