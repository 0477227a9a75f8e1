import { largest } from '../../stats/describe.js';
import { defineMetric, NO_FEED, timed } from '../metric.js';

export const stalenessMax = defineMetric({
  id: 'staleness-max',
  name: 'longest message gap',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(200),
  explanation: 'The longest that the app went without a message.',
  measure: ({ feed, messagesAtMs, durationMs }) =>
    feed ? largest([...messagesAtMs, durationMs].map((atMs, index) => atMs - (messagesAtMs[index - 1] ?? 0))) : NO_FEED,
});
