import { defineTraceMetric, timed } from '../metric.js';

export const paintTime = defineTraceMetric({
  id: 'paint-time',
  name: 'paint time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent painting and committing frames, from the trace.',
  measure: (trace) => trace.mainThreadMs.paint,
});
