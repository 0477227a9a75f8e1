import { defineConfig } from 'vitest/config';

// Some tests begin with a cold Metro build.
const patience = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      {
        test: {
          ...patience,
          name: 'units',
          include: ['{src,server,app-under-test}/**/*.test.{ts,tsx}'],
          maxWorkers: 2,
        },
      },
      // These watch real frames, and two of them on two cores would starve each other.
      { test: { ...patience, name: 'commands', include: ['test/**/*.test.{ts,tsx}'], fileParallelism: false } },
    ],
  },
});
