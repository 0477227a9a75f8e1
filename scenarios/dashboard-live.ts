import { defineScenario } from 'cv-bench';
import { dashboard } from './_apps.js';

export default defineScenario({
  name: 'dashboard-live',
  description: 'Watches the dashboard’s table, chart and gauge update.',
  app: dashboard,
  feed: { coins: 200 },
  viewport: { width: 1280, height: 800 },
  ready: { testId: 'price-table' },
  steps: [{ wait: { seconds: 3 } }],
});
