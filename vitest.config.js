import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** These watch real frames or time the CPU, and a second test on two cores would starve them. */
const ALONE = ['run', 'gate', 'steps', 'telemetry'].map((name) => `test/${name}.test.ts`);

/** These need a second toolchain: an older React Native, Expo's native build, Detox, Playwright or full Chrome. Detox's watch real frames too. */
const TOOLCHAINS = [
  'native-js-oldest',
  'native-js-mobile',
  'native-js-experiment',
  'device-refusals',
  'full-chrome',
  'convert',
].map((name) => `test/${name}.test.ts`);
const DEVICE = ['test/device.test.ts'];

/** Beside the code as the unit tests are, but these start the command, a browser, a linter or git again and again. */
const SLOW = [
  '{src/jobs,src/cli/commands,app-under-test/**}/*.test.{ts,tsx}',
  'src/project/git/commit-side.test.ts',
  'src/report/html/render-html.test.ts',
  'src/analyse/history/history.test.ts',
  'src/store/{concurrency,database,prune}.test.ts',
];

/** With no earlier run to go by, Vitest begins with the largest files. These are small, and would end last, on one core. */
const LONGEST = /test\/(native-js-(mobile|oldest|verdicts|experiment)|reference-apps)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const longest = sorted.filter(({ moduleId }) => LONGEST.test(moduleId));
    return [...longest, ...sorted.filter((file) => !longest.includes(file))];
  }
}

// One more than the cores uses the time in which others wait for the clock. Any beyond that only slow each command.
const maxWorkers = availableParallelism() + 1;

// Some tests begin with a cold Metro build.
const patience = { testTimeout: 300_000, hookTimeout: 300_000 };
// GitHub's parser imports JSON as only a bundler can.
const bundled = ['@actions/workflow-parser', '@actions/workflow-parser/actions/action-parser'];
const deps = { optimizer: { ssr: { enabled: true, include: bundled } } };

// What test/support/warm.ts runs is built already.
const server = { deps: { external: [/\/dist\/(src|server)\//] } };

const project = (name, include, exclude, settings = { maxWorkers }) => ({
  test: { ...patience, deps, server, name, include, exclude: ['**/node_modules/**', ...exclude], ...settings },
});
const oneAtATime = { fileParallelism: false };

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    sequence: { sequencer: LongestFirst },
    projects: [
      project('unit', ['{src,server}/**/*.test.{ts,tsx}', 'test/corpus.test.ts'], SLOW),
      project(
        'together',
        ['test/**/*.test.{ts,tsx}', ...SLOW],
        ['test/corpus.test.ts', ...ALONE, ...TOOLCHAINS, ...DEVICE],
      ),
      project('alone', ALONE, [], oneAtATime),
      // Three of these begin with cold Metro builds at the same moment.
      project('toolchains', TOOLCHAINS, [], { maxWorkers, testTimeout: 600_000 }),
      project('toolchains-alone', DEVICE, [], oneAtATime),
    ],
  },
});
