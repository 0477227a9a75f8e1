import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'markets-scroll',
  description: 'Scrolls 500 coins in the mobile app under 1,000 ticks/s.',
  app: mobile,
  feed: { ticksPerSecond: 1000, coins: 500, flushHz: 5 },
  ready: { testId: 'markets-list' },
  steps: [{ scroll: { testId: 'markets-list', pxPerSecond: 2000, seconds: 3 } }],
});
