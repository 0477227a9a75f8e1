import { defineMetric, NO_REACT, perSecond, timed } from '../metric.js';

export const commitRate = defineMetric({
  id: 'commit-rate',
  name: 'React commit rate',
  pass: 'live',
  unit: '/s',
  better: 'lower',
  threshold: timed(5),
  shown: 'in-run',
  explanation: 'How often React committed an update.',
  measure: ({ react, durationMs }) => (react ? perSecond(react.commitsAtMs.length, durationMs) : NO_REACT),
});
