import { defineTraceMetric, timed } from '../metric.js';

export const droppedFrames = defineTraceMetric({
  id: 'dropped-frames',
  name: 'dropped frames',
  unit: 'count',
  better: 'lower',
  threshold: timed(10),
  shown: 'always',
  explanation: 'Frames in the trace that missed their deadline while something was moving.',
  measure: (trace) => trace.frames.filter((frame) => frame.dropped).length,
});
