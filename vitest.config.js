import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,server,test,app-under-test}/**/*.test.{ts,tsx}'],
    // Browser tests watch real frames, and two of them on two cores would starve each other.
    fileParallelism: false,
    globalSetup: 'test/support/global-setup.ts',
    // Some tests begin with a cold Metro build.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
