import { sum } from '../../stats/describe.js';
import { defineMetric, exact, NO_REACT } from '../metric.js';

export const renderCount = defineMetric({
  id: 'render-count',
  name: 'renders',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  shown: 'always',
  explanation: 'Component renders that React committed.',
  measure: ({ react }) => (react ? sum(react.components.map(({ renders }) => renders)) : NO_REACT),
});
