import { defineMetric, exact, NOT_NATIVE } from '../metric.js';

export const viewsCreated = defineMetric({
  id: 'views-created',
  name: 'views created',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  explanation: 'Host views that React mounted, before the platform flattens any.',
  measure: ({ native }) => native?.viewsCreated ?? NOT_NATIVE,
});
