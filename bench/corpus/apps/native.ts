import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../test/support/cli.js';
import type { CorpusApp } from '../app.js';
import { nativeEdits } from './native-edits.js';
import { runPackage } from './packages.js';

const BUNDLE = 'dist/index.android.bundle';

export const native: CorpusApp = {
  name: 'native',
  target: 'native-js',
  scenario: {
    name: 'native',
    app: { native: { bundle: BUNDLE } },
    feed: { ticksPerSecond: 1000, coins: 200, flushHz: 5 },
    ready: { testId: 'list' },
    steps: [{ scroll: { testId: 'list', pxPerSecond: 2000, seconds: 2 } }],
  },
  lay: (folder) => cpSync(join(ROOT, 'bench', 'corpus', 'apps', 'native'), folder, { recursive: true }),
  build(folder) {
    mkdirSync(join(folder, 'dist'));
    return runPackage(folder, 'expo/bin/cli', [
      ...'export:embed --platform android --dev false --minify false --max-workers 1'.split(' '),
      ...['--bundle-output', BUNDLE, '--sourcemap-output', `${BUNDLE}.map`, '--sourcemap-sources-root', folder],
    ]);
  },
  edits: nativeEdits,
};
