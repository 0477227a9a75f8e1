import { defineMetric, NO_TRACE, timed } from '../metric.js';

export const scriptTime = defineMetric({
  id: 'script-time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent running JavaScript, from the trace.',
  measure: ({ trace }) => trace?.mainThreadMs.script ?? NO_TRACE,
});
