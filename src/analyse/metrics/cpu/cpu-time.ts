import { sum } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';

export const cpuTime = defineMetric({
  id: 'cpu-time',
  name: 'CPU time',
  pass: 'cpu',
  unit: 'ms',
  better: 'lower',
  threshold: timed(5),
  gated: true,
  shown: 'always',
  explanation:
    'Main-thread CPU that the app needs for the steps, native work included and the replay’s overhead excluded.',
  measure: ({ frameCpuMs, ownFrameMs = 0 }) => Math.max(0, sum(frameCpuMs) - ownFrameMs * frameCpuMs.length),
});
