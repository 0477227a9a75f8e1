import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'markets-search',
  description: 'Types in the search box under the feed.',
  app: mobile,
  feed: {},
  ready: { testId: 'markets-list' },
  steps: [
    { type: { testId: 'search', text: 'ethereum' } },
    { expect: { testId: 'coin-row-ethereum' } },
    { expect: { testId: 'coin-row-bitcoin', absent: true } },
    { wait: { seconds: 1 } },
  ],
});
