import { defineMetric, exact, NOT_NATIVE } from '../metric.js';

export const bytecodeSize = defineMetric({
  id: 'bytecode-size',
  name: 'bytecode size',
  pass: 'count',
  unit: 'bytes',
  better: 'lower',
  threshold: exact(1024),
  explanation: 'The size of the bundle as Hermes bytecode, which is what ships.',
  measure: ({ native }) =>
    native ? (native.bytecodeBytes ?? { absent: 'no Hermes compiler in the project runs here' }) : NOT_NATIVE,
});
