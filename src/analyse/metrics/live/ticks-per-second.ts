import { defineMetric, NO_FEED, perSecond, timed } from '../metric.js';

export const ticksPerSecond = defineMetric({
  id: 'ticks-per-second',
  name: 'tick rate',
  pass: 'live',
  unit: '/s',
  better: 'neither',
  threshold: timed(1),
  explanation: 'Price ticks that the feed actually generated.',
  measure: ({ feed }) => (feed ? perSecond(feed.ticks, feed.durationMs) : NO_FEED),
});
