import { quantile } from '../../stats/describe.js';
import { defineMetric, NO_FEED, timed } from '../metric.js';

export const tickToPaintP95 = defineMetric({
  id: 'tick-to-paint-p95',
  name: 'tick-to-screen delay',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(50),
  shown: 'always',
  explanation: '95% of ticks for coins on screen were painted, or replaced by a later tick, within this time.',
  measure: ({ feed, tickToPaintMs }) => {
    if (!feed) return NO_FEED;
    return tickToPaintMs.length > 0
      ? quantile(tickToPaintMs, 0.95)
      : { absent: 'no text on screen could be matched to a tick' };
  },
});
