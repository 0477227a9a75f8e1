import { defineMetric, NO_FEED, perSecond, timed } from '../metric.js';

export const serverFlushRate = defineMetric({
  id: 'server-flush-rate',
  name: 'server flush rate',
  pass: 'live',
  unit: '/s',
  better: 'neither',
  threshold: timed(1),
  shown: 'in-run',
  explanation: 'How often the server sent what it had buffered.',
  measure: ({ feed }) => (feed ? perSecond(feed.flushes, feed.durationMs) : NO_FEED),
});
