import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'markets-idle',
  description: 'Sits on a list of 50 coins while their prices change.',
  app: { ...mobile, query: { coins: 50 } },
  feed: { coins: 50 },
  ready: { testId: 'markets-list' },
  steps: [{ wait: { seconds: 3 } }],
});
