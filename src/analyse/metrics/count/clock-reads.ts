import { defineMetric, exact } from '../metric.js';
import { builtInTotal } from './built-in-total.js';

export const clockReads = defineMetric({
  id: 'clock-reads',
  name: 'clock reads',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(5000),
  explanation: 'Reads of the clock. A busy-wait makes about a thousand for each millisecond it spins.',
  measure: (samples) => builtInTotal(samples, 'clock-read'),
});
