import { defineMetric } from '../metric.js';

export const jsFps = defineMetric({
  id: 'js-fps',
  pass: 'live',
  unit: 'fps',
  better: 'higher',
  threshold: { percent: 0, floor: 5 },
  gated: true,
  shown: 'always',
  band: fpsBand,
  explanation: 'Frames per second on the JS thread, as FlashList’s JSFPSMonitor averages them.',
  measure: ({ fps }) => fps.average,
});

/** FlashList's bands for the average. */
function fpsBand(fps: number): 'excellent' | 'good' | 'fair' | 'poor' {
  if (fps >= 55) return 'excellent';
  if (fps >= 45) return 'good';
  return fps >= 35 ? 'fair' : 'poor';
}
