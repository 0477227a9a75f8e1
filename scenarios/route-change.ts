import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'route-change',
  description: 'Opens a coin’s screen and comes back.',
  app: mobile,
  feed: {},
  ready: { testId: 'markets-list' },
  steps: [
    { tap: { testId: 'coin-row-bitcoin' } },
    { mark: 'open' },
    { tap: { testId: 'coin-open-bitcoin' } },
    { wait: { testId: 'coin-detail' } },
    { wait: { seconds: 1 } },
    { mark: 'back' },
    { navigate: { back: true } },
    { expect: { testId: 'coin-detail', absent: true } },
    { wait: { seconds: 1 } },
  ],
});
