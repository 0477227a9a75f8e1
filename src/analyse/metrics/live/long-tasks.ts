import { defineTraceMetric, timed } from '../metric.js';

export const longTasks = defineTraceMetric({
  id: 'long-tasks',
  name: 'long tasks',
  unit: 'count',
  better: 'lower',
  threshold: timed(2),
  shown: 'when-seen',
  explanation: 'Main-thread tasks of 50 ms or more.',
  measure: (trace) => trace.longTasks.length,
});
