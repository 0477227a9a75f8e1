import { defineMetric, exact, NO_DOM } from '../metric.js';

export const styleRecalcs = defineMetric({
  id: 'style-recalcs',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  shown: 'in-report',
  explanation: 'Times the browser recalculated styles.',
  measure: ({ dom }) => dom?.styleRecalcs ?? NO_DOM,
});
