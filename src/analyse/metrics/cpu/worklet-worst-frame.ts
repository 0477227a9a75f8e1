import { largest } from '../../stats/describe.js';
import { defineMetric, NO_WORKLETS, timed } from '../metric.js';

export const workletWorstFrame = defineMetric({
  id: 'worklet-worst-frame',
  name: 'worklets’ costliest frame',
  pass: 'cpu',
  unit: 'ms',
  better: 'lower',
  threshold: timed(4),
  shown: 'in-run',
  explanation: 'The most CPU that worklets need in one frame. On a phone the UI thread draws nothing meanwhile.',
  measure: ({ workletFrameMs }) => (workletFrameMs ? largest(workletFrameMs) : NO_WORKLETS),
});
