import { isJanky } from '../../readers/gfxinfo/read-gfxinfo.js';
import { defineMetric, timed } from '../metric.js';
import { NO_UI_FRAMES } from './ui-frames.js';

export const uiJankyFrames = defineMetric({
  id: 'ui-janky-frames',
  name: 'late UI frames',
  pass: 'live',
  unit: 'count',
  better: 'lower',
  threshold: timed(10),
  gated: true,
  shown: 'in-run',
  explanation: 'Frames of Android’s UI thread that missed their deadline, at the display’s own refresh rate.',
  measure: ({ uiFrames, refreshRateHz }) =>
    uiFrames?.filter((frame) => isJanky(frame, refreshRateHz)).length ?? NO_UI_FRAMES,
});
