import { applyEdits } from '../../../test/support/react-app.js';
import type { CorpusApp } from '../app.js';
import { copyApp } from './copy-app.js';
import { dashboardEdits } from './dashboard-edits.js';
import { runPackage } from './packages.js';

export const dashboard: CorpusApp = {
  name: 'dashboard',
  target: 'web',
  scenario: {
    name: 'dashboard',
    app: { dir: 'dist' },
    feed: { coins: 200 },
    viewport: { width: 1280, height: 800 },
    ready: { testId: 'price-table' },
    steps: [{ wait: { seconds: 2 } }],
  },
  lay(folder) {
    copyApp('dashboard', folder);
    applyEdits(folder, {
      'vite.config.js': [['../../src/', './vendor/']],
      'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'ES2023', jsx: 'react-jsx' } }),
    });
  },
  build: (folder) => runPackage(folder, 'vite/bin/vite.js', ['build', '--configLoader', 'native']),
  edits: dashboardEdits,
};
