import { defineConfig } from 'vitest/config';

/** These watch real frames or time the CPU, and a second test on two cores would starve them. */
const ALONE = ['run', 'gate', 'steps', 'study', 'telemetry', 'device', 'doctor'].map((name) => `test/${name}.test.ts`);

// Some tests begin with a cold Metro build.
const patience = { testTimeout: 300_000, hookTimeout: 300_000 };
// GitHub's parser imports JSON as only a bundler can.
const bundled = ['@actions/workflow-parser', '@actions/workflow-parser/actions/action-parser'];
const deps = { optimizer: { ssr: { enabled: true, include: bundled } } };
const all = ['{src,server,test,app-under-test}/**/*.test.{ts,tsx}'];

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      {
        test: {
          ...patience,
          deps,
          name: 'paired',
          include: all,
          exclude: ['**/node_modules/**', ...ALONE],
          maxWorkers: 2,
        },
      },
      { test: { ...patience, name: 'alone', include: ALONE, fileParallelism: false } },
    ],
  },
});
