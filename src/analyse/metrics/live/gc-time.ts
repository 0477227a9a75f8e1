import { defineTraceMetric, timed } from '../metric.js';

export const gcTime = defineTraceMetric({
  id: 'gc-time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  shown: 'in-report',
  explanation: 'Main-thread time spent collecting garbage, from the trace.',
  measure: (trace) => trace.mainThreadMs.gc,
});
