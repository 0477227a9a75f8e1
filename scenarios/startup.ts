import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'startup',
  description: 'Loads the mobile app, with all of its start-up work counted.',
  app: mobile,
  feed: {},
  includeStartup: true,
  warmUpSeconds: 0,
  ready: { testId: 'markets-list' },
  steps: [{ wait: { seconds: 1 } }],
  thresholds: { 'startup-time': { percent: 10, floor: 100 } },
});
