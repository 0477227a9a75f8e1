import { sum } from '../../stats/describe.js';
import { defineMetric, NO_WORKLETS, timed } from '../metric.js';

export const workletTime = defineMetric({
  id: 'worklet-time',
  name: 'worklet time',
  pass: 'cpu',
  unit: 'ms',
  better: 'lower',
  threshold: timed(5),
  gated: true,
  shown: 'always',
  explanation: 'The CPU that worklets need during the steps, with the changes that they make to views.',
  measure: ({ workletFrameMs }) => (workletFrameMs ? sum(workletFrameMs) : NO_WORKLETS),
});
