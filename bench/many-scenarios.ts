// With 50 scenarios, an edit to one screen is gated in at most a fifth of the time of gating all in full, with the same verdict.
import { join } from 'node:path';
import { scratch } from '../test/support/cli.js';
import { buildScreens, screenScenario, SLOW_ADD } from '../test/support/screens-app.js';
import { runCases } from './support/cases.js';
import { timedCli } from './support/timed-cli.js';

const SCREENS = 50;
const MAX_RATIO = 0.2;
const FLAGS: Record<string, string[]> = {
  'first gate': ['--no-cache'],
  'same base again': [],
  'in full': ['--pass', 'count,cpu,live'],
};

const scenarios = Array.from({ length: SCREENS }, (_, index) => screenScenario(index));
const { path, remove } = scratch({ 'cv-bench.config.json': { app: { dir: 'head/dist' }, scenarios } });
await buildScreens(join(path, 'base'), SCREENS);
await buildScreens(join(path, 'head'), SCREENS, { 'Screen20.jsx': SLOW_ADD });
const rows = await runCases(
  { benchmark: 'many-scenarios', names: Object.keys(FLAGS), minutesEach: 8 },
  async (name) => {
    const { seconds, comparisons = [] } = await timedCli(path, [
      'gate',
      '--base',
      'dir:base/dist',
      ...(FLAGS[name] ?? []),
    ]);
    const failed = comparisons.filter(({ verdict }) => verdict === 'regressed').map(({ scenario }) => scenario);
    return {
      seconds: Math.round(seconds),
      measured: comparisons.filter(({ untouched }) => !untouched).length,
      right: failed.join() === 'screen-20',
    };
  },
);
remove();
if (rows) {
  const ratio = Number(rows[0]?.seconds) / Number(rows[2]?.seconds);
  console.log(`The first gate takes ${ratio.toFixed(2)} of the time. The limit is ${MAX_RATIO}.`);
  if (!(ratio <= MAX_RATIO)) process.exitCode = 1;
}
