import { defineMetric, exact } from '../metric.js';
import { builtInTotal } from './built-in-total.js';

export const forcedLayouts = defineMetric({
  id: 'forced-layouts',
  name: 'forced layouts',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  shown: 'when-seen',
  explanation: 'Reads of size or position after a DOM change, each of which forces a layout.',
  measure: (samples) => builtInTotal(samples, 'forced-layout'),
});
