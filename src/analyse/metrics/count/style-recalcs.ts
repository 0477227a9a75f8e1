import { defineMetric, exact, NO_DOM } from '../metric.js';

export const styleRecalcs = defineMetric({
  id: 'style-recalcs',
  name: 'style recalculations',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  explanation: 'Times the browser recalculated styles.',
  measure: ({ dom }) => dom?.styleRecalcs ?? NO_DOM,
});
