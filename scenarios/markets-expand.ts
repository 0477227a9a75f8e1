import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'markets-expand',
  description: 'Expands rows, and proves that recycled rows do not inherit that.',
  app: mobile,
  feed: {},
  ready: { testId: 'markets-list' },
  steps: [
    { mark: 'expand' },
    { tap: { testId: 'coin-row-bitcoin' } },
    { tap: { testId: 'coin-row-ethereum' } },
    { expect: { testId: 'coin-expanded-bitcoin' } },
    { expect: { testId: 'coin-expanded-ethereum' } },
    { wait: { seconds: 0.5 } },
    { mark: 'recycle' },
    { scroll: { testId: 'markets-list', pxPerSecond: 2000, seconds: 2 } },
    // Both rows now show other coins, and only an expanded row has this text.
    { expect: { text: 'More about', absent: true } },
  ],
});
