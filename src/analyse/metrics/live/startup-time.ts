import { defineMetric, timed } from '../metric.js';

export const startupTime = defineMetric({
  id: 'startup-time',
  name: 'start-up time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(50),
  shown: 'in-run',
  explanation: 'From the start of loading to the ready element.',
  measure: ({ startupMs }) => startupMs ?? { absent: 'it needs a ready element and no setup steps' },
});
