import { defineMetric } from '../metric.js';

export const jsFpsMin = defineMetric({
  id: 'js-fps-min',
  name: 'worst second’s frame rate',
  pass: 'live',
  unit: 'fps',
  better: 'higher',
  threshold: { percent: 0, floor: 5 },
  explanation:
    'The worst whole second that JSFPSMonitor saw. What is left after the last whole second counts only in the average.',
  measure: ({ fps }) => fps.min,
});
