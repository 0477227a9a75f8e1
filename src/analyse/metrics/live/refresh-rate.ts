import { defineMetric, timed } from '../metric.js';

export const refreshRate = defineMetric({
  id: 'refresh-rate',
  name: 'refresh rate',
  pass: 'live',
  unit: 'Hz',
  better: 'neither',
  threshold: timed(1),
  explanation: 'How often the display asks for a frame, measured on an empty page.',
  measure: ({ refreshRateHz }) => refreshRateHz,
});
