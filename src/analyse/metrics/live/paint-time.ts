import { defineTraceMetric, timed } from '../metric.js';

export const paintTime = defineTraceMetric({
  id: 'paint-time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  shown: 'in-report',
  explanation: 'Main-thread time spent painting and committing frames, from the trace.',
  measure: (trace) => trace.mainThreadMs.paint,
});
