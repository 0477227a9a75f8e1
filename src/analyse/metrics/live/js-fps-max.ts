import { defineMetric } from '../metric.js';

export const jsFpsMax = defineMetric({
  id: 'js-fps-max',
  name: 'best second’s frame rate',
  pass: 'live',
  unit: 'fps',
  better: 'higher',
  threshold: { percent: 0, floor: 5 },
  explanation:
    'The best whole second that JSFPSMonitor saw. What is left after the last whole second counts only in the average.',
  measure: ({ fps }) => fps.max,
});
