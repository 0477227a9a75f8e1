import { defineTraceMetric, timed } from '../metric.js';

export const gcTime = defineTraceMetric({
  id: 'gc-time',
  name: 'garbage collection time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent collecting garbage, from the trace.',
  measure: (trace) => trace.mainThreadMs.gc,
});
