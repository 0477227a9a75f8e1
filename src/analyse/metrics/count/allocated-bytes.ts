import { defineMetric, exact, NOT_HERMES } from '../metric.js';

export const allocatedBytes = defineMetric({
  id: 'allocated-bytes',
  pass: 'count',
  unit: 'bytes',
  better: 'lower',
  threshold: exact(10_000),
  explanation: 'What Hermes allocated for the app during the steps, in built-ins too.',
  measure: ({ hermes }) => hermes?.allocatedBytes ?? NOT_HERMES,
});
