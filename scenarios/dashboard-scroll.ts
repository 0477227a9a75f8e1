import { defineScenario } from 'cv-bench';
import { dashboard } from './_apps.js';

export default defineScenario({
  name: 'dashboard-scroll',
  description: 'Scrolls the dashboard’s price table, then sorts it.',
  app: dashboard,
  feed: { coins: 200 },
  viewport: { width: 1280, height: 800 },
  ready: { testId: 'price-table' },
  steps: [
    { scroll: { testId: 'price-table', pxPerSecond: 2000, seconds: 3 } },
    { tap: { testId: 'sort-price' } },
    { wait: { seconds: 0.5 } },
  ],
});
