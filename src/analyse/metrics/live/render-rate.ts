import { sum } from '../../stats/describe.js';
import { defineMetric, NO_REACT, perSecond, timed } from '../metric.js';

export const renderRate = defineMetric({
  id: 'render-rate',
  name: 'render rate',
  pass: 'live',
  unit: '/s',
  better: 'lower',
  threshold: timed(20),
  explanation: 'Component renders each second, in real time.',
  measure: ({ react, durationMs }) =>
    react ? perSecond(sum(react.components.map(({ renders }) => renders)), durationMs) : NO_REACT,
});
