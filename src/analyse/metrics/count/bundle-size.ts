import { defineMetric, exact, NOT_NATIVE } from '../metric.js';

export const bundleSize = defineMetric({
  id: 'bundle-size',
  name: 'bundle size',
  pass: 'count',
  unit: 'bytes',
  better: 'lower',
  threshold: exact(1024),
  explanation: 'The size of the JavaScript bundle.',
  measure: ({ native }) => native?.bundleBytes ?? NOT_NATIVE,
});
