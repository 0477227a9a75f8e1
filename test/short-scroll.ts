// The app's paths are relative to the scenario's file, so this one sits as deep as those in scenarios/.
import { defineScenario } from 'cv-bench';
import marketsScroll from '../scenarios/markets-scroll.js';

export default defineScenario({
  ...marketsScroll,
  name: 'short-scroll',
  steps: [{ scroll: { testId: 'markets-list', pxPerSecond: 2000, seconds: 1 } }],
});
