import { defineMetric, exact, NOT_HERMES } from '../metric.js';

export const allocatedBytes = defineMetric({
  id: 'allocated-bytes',
  name: 'allocated memory',
  pass: 'count',
  unit: 'bytes',
  better: 'lower',
  threshold: exact(10_000),
  shown: 'in-run',
  explanation: 'What Hermes allocated for the app during the steps, in built-ins too.',
  measure: ({ hermes }) => hermes?.allocatedBytes ?? NOT_HERMES,
});
