import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, writeFiles } from '../../../test/support/cli.js';
import { bundle, tickerScenario } from '../../../test/support/react-app.js';
import type { CorpusApp } from '../app.js';
import { listEdits } from './list-edits.js';

const REACT_18 = { react: 'react-18', 'react-dom': 'react-dom-18' };

export const list: CorpusApp = {
  name: 'list',
  target: 'web',
  scenario: tickerScenario({ name: 'list' }, 2),
  lay(folder) {
    cpSync(join(ROOT, 'test', 'apps', 'ticker'), folder, { recursive: true });
    writeFiles(folder, { 'package.json': { private: true, dependencies: { react: '19.2.3', 'react-dom': '19.2.3' } } });
  },
  async build(folder) {
    const onReact18 = readFileSync(join(folder, 'package.json'), 'utf8').includes('"react": "18.');
    await bundle(folder, { alias: onReact18 ? REACT_18 : {} });
  },
  edits: listEdits,
};
