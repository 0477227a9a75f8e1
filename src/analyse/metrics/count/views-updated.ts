import { defineMetric, exact, NOT_NATIVE } from '../metric.js';

export const viewsUpdated = defineMetric({
  id: 'views-updated',
  name: 'view updates',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(20),
  explanation: 'Changes to the props or text of a mounted host view.',
  measure: ({ native }) => native?.viewsUpdated ?? NOT_NATIVE,
});
