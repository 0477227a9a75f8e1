import { defineMetric, NOT_HERMES, timed } from '../metric.js';

export const garbageCollections = defineMetric({
  id: 'garbage-collections',
  name: 'garbage collections',
  pass: 'cpu',
  unit: 'count',
  better: 'lower',
  threshold: timed(3),
  explanation: 'How often Hermes collected during the steps, for the host’s garbage too.',
  measure: ({ hermes }) => hermes?.collections ?? NOT_HERMES,
});
