import { afterEach, expect, it, vi } from 'vitest';
import { findBrowser } from './find-browser.js';

afterEach(() => (vi.restoreAllMocks(), vi.unstubAllEnvs()));

it.runIf(process.platform === 'linux')('suggests no x64 download on Arm', async () => {
  vi.spyOn(process, 'arch', 'get').mockReturnValue('arm64');
  for (const name of ['PATH', 'CHROME_PATH']) vi.stubEnv(name, '');
  await expect(findBrowser(undefined)).rejects.toThrow(/^(?!.*puppeteer).*apt install chromium/);
});
