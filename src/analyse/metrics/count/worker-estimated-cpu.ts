import { onThread } from '../../../core/run/threads.js';
import { estimateMs } from '../../cost/estimate.js';
import { defineMetric, NO_WORKERS } from '../metric.js';

export const workerEstimatedCpu = defineMetric({
  id: 'worker-estimated-cpu',
  name: 'workers’ estimated CPU',
  pass: 'count',
  unit: 'ms',
  better: 'lower',
  threshold: { percent: 5, floor: 1 },
  gated: true,
  modelled: true,
  shown: 'always',
  explanation: 'A model: the work counted in dedicated and shared workers, at the same prices.',
  measure: (samples) => (samples.workers ? estimateMs(onThread(samples, 'workers')) : NO_WORKERS),
});
