import { defineMetric } from '../metric.js';

export const jsFpsMax = defineMetric({
  id: 'js-fps-max',
  name: 'best second’s frame rate',
  pass: 'live',
  unit: 'fps',
  better: 'higher',
  threshold: { percent: 0, floor: 5 },
  explanation: 'The best second that JSFPSMonitor saw.',
  measure: ({ fps }) => fps.max,
});
