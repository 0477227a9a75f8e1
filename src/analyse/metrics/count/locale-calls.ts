import { defineMetric, exact } from '../metric.js';
import { builtInTotal } from './built-in-total.js';

export const localeCalls = defineMetric({
  id: 'locale-calls',
  name: 'locale calls',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(50),
  shown: 'when-seen',
  explanation: 'Calls of toLocaleString, localeCompare and similar methods.',
  measure: (samples) => builtInTotal(samples, 'locale'),
});
