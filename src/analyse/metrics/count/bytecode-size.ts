import { defineMetric, exact, NOT_NATIVE, type Absent } from '../metric.js';

export const NOT_COMPILED: Absent = {
  absent: 'it needs a budget or a threshold, and a Hermes compiler that runs here',
};

export const bytecodeSize = defineMetric({
  id: 'bytecode-size',
  name: 'bytecode size',
  pass: 'count',
  unit: 'bytes',
  better: 'lower',
  threshold: exact(1024),
  explanation: 'The size of the bundle as Hermes bytecode, which is what ships.',
  measure: ({ native }) => (native ? (native.bytecodeBytes ?? NOT_COMPILED) : NOT_NATIVE),
});
