import { defineMetric, timed } from '../metric.js';

export const heapGrowth = defineMetric({
  id: 'heap-growth',
  name: 'heap growth',
  pass: 'live',
  unit: 'bytes',
  better: 'lower',
  threshold: timed(1_000_000),
  explanation: 'JS heap gained over the steps, after a full collection at each end.',
  measure: ({ heapBytes }) =>
    heapBytes ? heapBytes.after - heapBytes.before : { absent: 'this target does not report its heap' },
});
