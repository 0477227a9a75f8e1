import { experienceOf } from '../../waits/experience.js';
import { defineMetric, exact, NOT_COUNTED } from '../metric.js';

export const loadBytes = defineMetric({
  id: 'load-bytes',
  name: 'bytes loaded',
  pass: 'count',
  unit: 'bytes',
  better: 'lower',
  threshold: exact(1024),
  shown: 'in-run',
  explanation:
    'What is downloaded until the screen is ready, with text gzipped. A native app’s bundle is added as it is.',
  measure: (samples) => experienceOf(samples)?.loadBytes ?? NOT_COUNTED,
});
