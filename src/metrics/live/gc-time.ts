import { defineMetric, NO_TRACE, timed } from '../metric.js';

export const gcTime = defineMetric({
  id: 'gc-time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent collecting garbage, from the trace.',
  measure: ({ trace }) => trace?.mainThreadMs.gc ?? NO_TRACE,
});
