import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../../src/core/system/cache.js';

const PACKAGES = {
  tachometer: '0.7.2',
  // tachometer imports it even when it is given a running driver.
  chromedriver: '*',
  reassure: '1.6.1',
  jest: '29.7.0',
  'jest-environment-jsdom': '29.7.0',
  '@testing-library/dom': '10.4.2',
  '@testing-library/react': '16.3.3',
  react: '19.2.3',
  'react-dom': '19.2.3',
};

/** Installs the peers in a folder of the user's cache, apart from the project. */
export function installPeers(): Promise<string> {
  const key = `tachometer-${PACKAGES.tachometer}-reassure-${PACKAGES.reassure}`;
  return cached('peers', key, async (folder) => {
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: PACKAGES }));
    execSync('npm install --ignore-scripts --no-audit --no-fund', {
      cwd: folder,
      env: { ...process.env, CHROMEDRIVER_SKIP_DOWNLOAD: 'true' },
      stdio: 'inherit',
    });
  });
}
