import { defineMetric, NOT_HERMES, timed } from '../metric.js';

export const bundleEvaluationTime = defineMetric({
  id: 'bundle-evaluation-time',
  name: 'bundle evaluation time',
  pass: 'cpu',
  unit: 'ms',
  better: 'lower',
  threshold: timed(10),
  explanation: 'The CPU that Hermes needs to run the bundle’s bytecode, before the first render.',
  measure: ({ hermes }) => hermes?.evaluationMs ?? NOT_HERMES,
});
