import { defineMetric, exact, NO_DOM } from '../metric.js';

export const domMutations = defineMetric({
  id: 'dom-mutations',
  name: 'DOM changes',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(20),
  explanation: 'Changes to nodes, attributes and text.',
  measure: ({ dom }) => dom?.mutations ?? NO_DOM,
});
