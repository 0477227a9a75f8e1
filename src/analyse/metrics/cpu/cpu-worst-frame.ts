import { largest } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';

export const cpuWorstFrame = defineMetric({
  id: 'cpu-worst-frame',
  name: 'costliest frame',
  pass: 'cpu',
  unit: 'ms',
  better: 'lower',
  threshold: timed(4),
  explanation: 'CPU of the most expensive replayed frame.',
  measure: ({ frameCpuMs }) => largest(frameCpuMs),
});
