import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'markets-soak',
  description: 'Scrolls there and back for half a minute, to show heap growth.',
  app: mobile,
  feed: { bursts: { everySeconds: 5, seconds: 1, factor: 3 } },
  ready: { testId: 'markets-list' },
  warmUpSeconds: 2,
  steps: Array.from({ length: 3 }, () => ({ scroll: { testId: 'markets-list', seconds: 5, back: true } })),
  budgets: { 'heap-growth': { max: 10_000_000 } },
});
