import { defineConfig } from 'vitest/config';

/** These watch real frames or time the CPU, and a second test on two cores would starve them. */
const ALONE = ['run', 'gate', 'steps', 'study', 'telemetry', 'device', 'doctor'].map((name) => `test/${name}.test.ts`);

/** Beside the code as the unit tests are, but these start the command, a browser, a linter or git again and again. */
const SLOW = [
  '{src/jobs,src/cli/commands,app-under-test/**}/*.test.{ts,tsx}',
  'src/project/git/commit-side.test.ts',
  'src/report/html/render-html.test.ts',
  'src/analyse/history/history.test.ts',
  'src/store/{concurrency,database,prune}.test.ts',
];

// Some tests begin with a cold Metro build.
const patience = { testTimeout: 300_000, hookTimeout: 300_000 };
// GitHub's parser imports JSON as only a bundler can.
const bundled = ['@actions/workflow-parser', '@actions/workflow-parser/actions/action-parser'];
const deps = { optimizer: { ssr: { enabled: true, include: bundled } } };

const inPairs = (name, include, exclude) => ({
  test: { ...patience, deps, name, include, exclude: ['**/node_modules/**', ...exclude], maxWorkers: 2 },
});

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      inPairs('unit', ['{src,server}/**/*.test.{ts,tsx}'], SLOW),
      inPairs('paired', ['test/**/*.test.{ts,tsx}', ...SLOW], ALONE),
      { test: { ...patience, name: 'alone', include: ALONE, fileParallelism: false } },
    ],
  },
});
