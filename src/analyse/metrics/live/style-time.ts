import { defineTraceMetric, timed } from '../metric.js';

export const styleTime = defineTraceMetric({
  id: 'style-time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  shown: 'in-report',
  explanation: 'Main-thread time spent recalculating styles, from the trace.',
  measure: (trace) => trace.mainThreadMs.style,
});
