import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'markets-firehose',
  description: 'Ten coins at 1,000 ticks/s each, one message per tick.',
  app: { ...mobile, query: { coins: 10 } },
  feed: { coins: 10, ticksPerSecond: 10_000, distribution: 'even', flushHz: 0 },
  ready: { testId: 'markets-list' },
  steps: [{ wait: { seconds: 3 } }],
});
