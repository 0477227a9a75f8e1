import { defineMetric, exact, NO_REACT } from '../metric.js';

export const commitCount = defineMetric({
  id: 'commit-count',
  name: 'React commits',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  explanation: 'Updates that React committed.',
  measure: ({ react }) => react?.commits ?? NO_REACT,
});
