import { defineScenario } from 'cv-bench';
import { mobile } from './_apps.js';

export default defineScenario({
  name: 'reconnect',
  description: 'The server drops its clients, and later goes silent.',
  // The app’s 45 s heartbeat watch is cut short, so that the scenario is.
  app: { ...mobile, query: { heartbeatMs: 1000 } },
  feed: {
    outages: [
      { kind: 'drop', atSeconds: 0.5, seconds: 0.5 },
      { kind: 'silence', atSeconds: 4, seconds: 1.5 },
    ],
  },
  ready: { testId: 'markets-list' },
  steps: [
    { mark: 'drop' },
    { wait: { seconds: 4 } },
    { expect: { testId: 'connection-status', text: 'Live' } },
    { mark: 'silence' },
    { wait: { seconds: 4 } },
    { expect: { testId: 'connection-status', text: 'Live' } },
  ],
});
