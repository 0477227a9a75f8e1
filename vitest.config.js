import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,server,test,app-under-test}/**/*.test.{ts,tsx}'],
    // Browser tests watch real frames, and two of them on two cores would starve each other.
    fileParallelism: false,
    globalSetup: 'test/support/global-setup.ts',
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
