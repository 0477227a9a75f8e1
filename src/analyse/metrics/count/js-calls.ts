import { sum } from '../../stats/describe.js';
import { defineMetric, exact } from '../metric.js';

export const jsCalls = defineMetric({
  id: 'js-calls',
  name: 'function calls',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(500),
  explanation: 'JavaScript function calls.',
  measure: ({ functions }) => sum(functions.map(({ calls }) => calls)),
});
