import { defineMetric, timed, type Absent } from '../metric.js';

export const NO_UI_FRAMES: Absent = { absent: 'only Android reports the frames of its UI thread' };

export const uiFrames = defineMetric({
  id: 'ui-frames',
  name: 'UI frames',
  pass: 'live',
  unit: 'count',
  better: 'neither',
  threshold: timed(5),
  explanation: 'Frames that Android’s UI thread drew. A still screen draws none.',
  measure: (samples) => samples.uiFrames?.length ?? NO_UI_FRAMES,
});
