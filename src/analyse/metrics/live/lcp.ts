import { defineMetric, NO_VITALS, timed } from '../metric.js';

export const lcp = defineMetric({
  id: 'lcp',
  name: 'Largest Contentful Paint',
  pass: 'live',
  unit: 'ms',
  better: 'lower',
  threshold: timed(100),
  shown: 'when-seen',
  explanation: 'When the largest text or picture was painted, from web-vitals, on the real network.',
  measure: ({ vitals }) => (vitals ? (vitals.lcp ?? { absent: 'the browser reported no paint' }) : NO_VITALS),
});
