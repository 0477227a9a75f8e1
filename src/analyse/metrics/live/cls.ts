import { defineMetric, NO_VITALS, timed } from '../metric.js';

export const cls = defineMetric({
  id: 'cls',
  name: 'Cumulative Layout Shift',
  pass: 'live',
  unit: 'score',
  better: 'lower',
  threshold: timed(0.02),
  shown: 'when-seen',
  explanation: 'How much the layout moved by itself, from web-vitals.',
  measure: ({ vitals }) => (vitals ? (vitals.cls ?? { absent: 'the browser reported no paint' }) : NO_VITALS),
});
