import { largest } from '../../stats/describe.js';
import { defineWaitMetric } from '../metric.js';

export const NO_RESPONSE = { absent: 'the steps have no tap or key' };

export const responseTime = defineWaitMetric({
  id: 'response-time',
  name: 'response time',
  threshold: { percent: 10, floor: 16 },
  explanation: 'From a tap or a key to the next paint, at the slowest step.',
  measure: ({ steps }) => {
    const waitsMs = [...steps.values()].flatMap(({ response }) => response?.ms ?? []);
    return waitsMs.length > 0 ? largest(waitsMs) : NO_RESPONSE;
  },
});
