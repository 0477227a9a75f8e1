import { defineMetric, exact, NO_DOM } from '../metric.js';

export const layoutCount = defineMetric({
  id: 'layout-count',
  name: 'layouts',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  explanation: 'Times the browser laid the page out.',
  measure: ({ dom }) => dom?.layouts ?? NO_DOM,
});
