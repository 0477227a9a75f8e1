import { defineMetric, NO_VITALS, timed } from '../metric.js';

export const inp = defineMetric({
  id: 'inp',
  name: 'Interaction to Next Paint',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(16),
  shown: 'when-seen',
  explanation: 'Chrome’s own time for the slowest tap or key, from web-vitals.',
  measure: ({ vitals }) => (vitals ? (vitals.inp ?? { absent: 'the browser reported no interaction' }) : NO_VITALS),
});
