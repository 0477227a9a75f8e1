import { defineMetric, NO_TRACE, timed } from '../metric.js';

export const layoutTime = defineMetric({
  id: 'layout-time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent in layout, from the trace.',
  measure: ({ trace }) => trace?.mainThreadMs.layout ?? NO_TRACE,
});
