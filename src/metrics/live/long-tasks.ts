import { defineMetric, NO_TRACE, timed } from '../metric.js';

export const longTasks = defineMetric({
  id: 'long-tasks',
  pass: 'live',
  unit: 'count',
  better: 'lower',
  threshold: timed(2),
  explanation: 'Main-thread tasks of 50 ms or more.',
  measure: ({ trace }) => trace?.longTasks.length ?? NO_TRACE,
});
