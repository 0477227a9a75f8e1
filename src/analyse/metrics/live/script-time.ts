import { defineTraceMetric, timed } from '../metric.js';

export const scriptTime = defineTraceMetric({
  id: 'script-time',
  name: 'script time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent running JavaScript, from the trace.',
  measure: (trace) => trace.mainThreadMs.script,
});
