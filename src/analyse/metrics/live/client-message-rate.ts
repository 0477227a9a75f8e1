import { defineMetric, perSecond, timed } from '../metric.js';

export const clientMessageRate = defineMetric({
  id: 'client-message-rate',
  name: 'message rate',
  pass: 'live',
  unit: '/s',
  better: 'neither',
  threshold: timed(1),
  explanation: 'Socket messages that reached the app.',
  measure: ({ messagesAtMs, durationMs }) => perSecond(messagesAtMs.length, durationMs),
});
