import { sum } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';

export const cpuTime = defineMetric({
  id: 'cpu-time',
  pass: 'cpu',
  unit: 'ms',
  better: 'lower',
  threshold: timed(5),
  gated: true,
  shown: 'always',
  explanation: 'Main-thread CPU to replay the steps, native work included.',
  measure: ({ frameCpuMs }) => sum(frameCpuMs),
});
