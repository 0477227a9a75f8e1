import { hasCounted } from '../../../core/run/replay-samples.js';
import { estimateMs } from '../../cost/estimate.js';
import { defineMetric, NOT_COUNTED } from '../metric.js';

export const estimatedCpu = defineMetric({
  id: 'estimated-cpu',
  name: 'estimated CPU',
  pass: 'count',
  unit: 'ms',
  better: 'lower',
  threshold: { percent: 5, floor: 1 },
  gated: true,
  modelled: true,
  shown: 'always',
  explanation: 'A model: the counted work, with a fixed price for each kind.',
  measure: (samples) => (hasCounted(samples, 'screen') ? estimateMs(samples) : NOT_COUNTED),
});

/** The metrics of the count pass that are no part of the work that it prices. */
export const NOT_PRICED = [
  estimatedCpu.id,
  'load-time',
  'response-time',
  'content-time',
  'load-bytes',
  'requests',
  'stream-delay',
  'bundle-size',
  'bytecode-size',
  'worker-estimated-cpu',
  'worker-calls',
  'worklet-estimated-cpu',
  'worklet-calls',
];
