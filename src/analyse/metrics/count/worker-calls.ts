import { sum } from '../../stats/describe.js';
import { defineMetric, exact, NO_WORKERS } from '../metric.js';

export const workerCalls = defineMetric({
  id: 'worker-calls',
  name: 'workers’ function calls',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(500),
  explanation: 'JavaScript function calls in dedicated and shared workers.',
  measure: ({ workers }) => (workers ? sum(workers.functions.map(({ calls }) => calls)) : NO_WORKERS),
});
