import { sum } from '../../stats/describe.js';
import { defineMetric, exact } from '../metric.js';

export const jsBlocks = defineMetric({
  id: 'js-blocks',
  name: 'code blocks run',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(1000),
  explanation: 'Blocks of JavaScript run: calls, branches and loop iterations.',
  measure: ({ functions }) => sum(functions.map(({ blocks }) => blocks)),
});
