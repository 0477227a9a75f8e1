import { largest } from '../../stats/describe.js';
import { defineMetric, timed } from '../metric.js';

export const recoveryTime = defineMetric({
  id: 'recovery-time',
  name: 'reconnection time',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(500),
  shown: 'when-seen',
  explanation: 'The longest time from a socket closing to the next message.',
  measure: ({ connections, messagesAtMs }) => {
    const closes = connections.filter(({ open }) => !open);
    if (closes.length === 0) return { absent: 'no socket closed' };
    const slowest = largest(closes.map(({ atMs }) => (messagesAtMs.find((next) => next > atMs) ?? Infinity) - atMs));
    return Number.isFinite(slowest) ? slowest : { absent: 'the app had not recovered when the steps ended' };
  },
});
