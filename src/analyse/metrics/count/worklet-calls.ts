import { sum } from '../../stats/describe.js';
import { defineMetric, exact, NO_WORKLETS } from '../metric.js';

export const workletCalls = defineMetric({
  id: 'worklet-calls',
  name: 'worklets’ function calls',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(500),
  explanation: 'JavaScript function calls in worklets.',
  measure: ({ worklets }) => (worklets ? sum(worklets.functions.map(({ calls }) => calls)) : NO_WORKLETS),
});
