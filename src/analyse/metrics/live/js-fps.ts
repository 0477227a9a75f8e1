import { defineMetric } from '../metric.js';

export const jsFps = defineMetric({
  id: 'js-fps',
  name: 'frame rate',
  pass: 'live',
  unit: 'fps',
  better: 'higher',
  threshold: { percent: 0, floor: 5 },
  gated: true,
  band: fpsBand,
  shown: 'always',
  explanation: 'Frames per second on the JS thread, as FlashList’s JSFPSMonitor averages them.',
  measure: ({ fps }) => fps.average,
});

/** FlashList's bands for the average. */
function fpsBand(fps: number): 'excellent' | 'good' | 'fair' | 'poor' {
  if (fps >= 55) return 'excellent';
  if (fps >= 45) return 'good';
  return fps >= 35 ? 'fair' : 'poor';
}
