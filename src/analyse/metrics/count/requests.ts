import { experienceOf } from '../../waits/experience.js';
import { defineMetric, exact, NOT_COUNTED } from '../metric.js';

export const requests = defineMetric({
  id: 'requests',
  name: 'requests',
  pass: 'count',
  unit: 'count',
  better: 'lower',
  threshold: exact(1),
  shown: 'when-seen',
  explanation: 'Requests for data and files during the steps.',
  measure: (samples) => experienceOf(samples)?.requests.length ?? NOT_COUNTED,
});
