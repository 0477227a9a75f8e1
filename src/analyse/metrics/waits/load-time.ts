import { defineWaitMetric } from '../metric.js';

export const loadTime = defineWaitMetric({
  id: 'load-time',
  name: 'load time',
  threshold: { percent: 10, floor: 100 },
  explanation:
    'From the start of loading until the screen is ready, on a modelled network and without the pauses of setup.',
  measure: ({ load }) => load.ms,
});
