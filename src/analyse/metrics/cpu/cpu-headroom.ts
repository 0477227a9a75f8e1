import { FRAME_MS } from '../../../core/run/replay-samples.js';
import { quantile } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';

export const cpuHeadroom = defineMetric({
  id: 'cpu-headroom',
  name: 'CPU headroom',
  pass: 'cpu',
  unit: '×',
  better: 'higher',
  threshold: timed(0.2),
  modelled: true,
  shown: 'in-run',
  explanation: 'A model: how many times slower a device could be before one frame in twenty misses 60 Hz.',
  measure: ({ frameCpuMs }) => {
    const costMs = quantile(frameCpuMs, 0.95);
    return costMs > 0 ? FRAME_MS / costMs : { absent: 'the frames cost too little to measure' };
  },
});
