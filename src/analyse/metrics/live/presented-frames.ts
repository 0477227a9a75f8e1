import { defineTraceMetric, timed } from '../metric.js';

export const presentedFrames = defineTraceMetric({
  id: 'presented-frames',
  name: 'frames shown',
  unit: 'count',
  better: 'neither',
  threshold: timed(5),
  explanation: 'Frames in the trace that put something new on screen.',
  measure: (trace) => trace.frames.filter((frame) => frame.presented && !frame.dropped).length,
});
