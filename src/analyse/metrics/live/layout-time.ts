import { defineTraceMetric, timed } from '../metric.js';

export const layoutTime = defineTraceMetric({
  id: 'layout-time',
  name: 'layout time',
  unit: 'ms',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Main-thread time spent in layout, from the trace.',
  measure: (trace) => trace.mainThreadMs.layout,
});
