import { sum } from '../../stats/describe.js';
import { defineMetric, exact, NO_REACT } from '../metric.js';

export const wastedRenders = defineMetric({
  id: 'wasted-renders',
  name: 'wasted renders',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  shown: 'in-run',
  explanation: 'Renders that changed nothing on screen.',
  measure: ({ react }) => (react ? sum(react.components.map(({ wasted }) => wasted)) : NO_REACT),
});
