import { defineMetric, exact } from '../metric.js';
import { builtInTotal } from './built-in-total.js';

export const intlConstructions = defineMetric({
  id: 'intl-constructions',
  name: 'formatters built',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(10),
  shown: 'when-seen',
  explanation: 'Intl formatters built. Each is slow, and shows in no call count.',
  measure: (samples) => builtInTotal(samples, 'intl'),
});
