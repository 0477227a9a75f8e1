import { quantile } from '../../stats/describe.js';
import { defineMetric, NOT_COUNTED } from '../metric.js';

export const streamDelay = defineMetric({
  id: 'stream-delay',
  name: 'message-to-screen delay',
  pass: 'count',
  unit: 'ms',
  better: 'lower',
  threshold: { percent: 0, floor: 250 },
  explanation: 'On the replay’s clock, the screen changed within this time of 95% of the messages.',
  measure: ({ screen }) => {
    if (!screen) return NOT_COUNTED;
    if (screen.waitsMs.length === 0) return { absent: 'no message came during the steps' };
    return screen.drawnFrames > 0 ? Math.round(quantile(screen.waitsMs, 0.95)) : { absent: 'the app drew nothing' };
  },
});
