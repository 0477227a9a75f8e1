import { defineTraceMetric, timed } from '../metric.js';

export const styleTime = defineTraceMetric({
  id: 'style-time',
  name: 'style time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent recalculating styles, from the trace.',
  measure: (trace) => trace.mainThreadMs.style,
});
