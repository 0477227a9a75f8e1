import { defineMetric, NO_WORKERS, timed } from '../metric.js';

export const workerTime = defineMetric({
  id: 'worker-time',
  name: 'worker time',
  pass: 'cpu',
  unit: 'ms',
  better: 'lower',
  threshold: timed(5),
  gated: true,
  shown: 'always',
  explanation: 'The time that dedicated and shared workers spend in their tasks during the steps.',
  measure: ({ workerMs }) => workerMs ?? NO_WORKERS,
});
