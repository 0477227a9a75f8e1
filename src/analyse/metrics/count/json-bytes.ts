import { defineMetric, exact } from '../metric.js';
import { builtInTotal } from './built-in-total.js';

export const jsonBytes = defineMetric({
  id: 'json-bytes',
  name: 'JSON handled',
  pass: 'count',
  unit: 'bytes',
  better: 'lower',
  threshold: exact(50_000),
  explanation: 'Characters parsed or written as JSON.',
  measure: (samples) => builtInTotal(samples, 'json-bytes'),
});
