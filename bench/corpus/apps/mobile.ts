import { applyEdits } from '../../../test/support/react-app.js';
import type { CorpusApp } from '../app.js';
import { copyApp } from './copy-app.js';
import { mobileEdits } from './mobile-edits.js';
import { runPackage } from './packages.js';

export const mobile: CorpusApp = {
  name: 'mobile',
  target: 'web',
  scenario: {
    name: 'mobile',
    app: { dir: 'dist' },
    feed: { ticksPerSecond: 1000, coins: 500, flushHz: 5 },
    ready: { testId: 'markets-list' },
    steps: [{ scroll: { testId: 'markets-list', pxPerSecond: 2000, seconds: 2 } }],
  },
  lay(folder) {
    copyApp('mobile', folder);
    applyEdits(folder, {
      'tsconfig.json': [['../../src/', './vendor/']],
      'metro.config.js': [
        ['../../src/', './vendor/'],
        [
          'config.watchFolders = [...config.watchFolders, ...sourceDirs];',
          `const packages = require('node:fs').realpathSync(path.join(__dirname, 'node_modules'));
config.watchFolders = [packages];
config.resolver.nodeModulesPaths = [packages];`,
        ],
      ],
    });
  },
  build: (folder) =>
    runPackage(folder, 'expo/bin/cli', ['export', '--platform', 'web', '--source-maps', '--max-workers', '1']),
  edits: mobileEdits,
};
