import { onThread } from '../../../core/run/threads.js';
import { estimateMs } from '../../cost/estimate.js';
import { defineMetric, NO_WORKLETS } from '../metric.js';

export const workletEstimatedCpu = defineMetric({
  id: 'worklet-estimated-cpu',
  name: 'worklets’ estimated CPU',
  pass: 'count',
  unit: 'ms',
  better: 'lower',
  threshold: { percent: 5, floor: 1 },
  gated: true,
  modelled: true,
  shown: 'always',
  explanation: 'A model: the work counted in worklets, which a phone runs on its UI thread, at the same prices.',
  measure: (samples) => (samples.worklets ? estimateMs(onThread(samples, 'worklets')) : NO_WORKLETS),
});
