import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../../../test/support/cli.js';
import { applyEdits } from '../../../test/support/react-app.js';
import type { CorpusApp } from '../app.js';
import { copyApp } from './copy-app.js';
import { dashboardEdits } from './dashboard-edits.js';
import { runPackage } from './packages.js';

/** The dashboard's own, since the one at the checkout's root is the older one that NativeWind needs. */
const TAILWIND = createRequire(join(ROOT, 'app-under-test', 'dashboard', 'package.json')).resolve(
  'tailwindcss/index.css',
);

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
      'vite.config.js': [
        ['../../src/', './vendor/'],
        ['alias: {', `alias: { tailwindcss: ${JSON.stringify(TAILWIND)},`],
      ],
      'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'ES2023', jsx: 'react-jsx' } }),
    });
  },
  build: (folder) => runPackage(folder, 'vite/bin/vite.js', ['build', '--configLoader', 'native']),
  edits: dashboardEdits,
};
