import { cpSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, writeFiles } from '../../test/support/cli.js';
import { applyEdits, tickerScenario } from '../../test/support/react-app.js';
import { git } from '../corpus/repository.js';

/** It fails unless the tag, the submodule and the content of the LFS file are all there. */
const VITE_CONFIG = `import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
const { currency } = JSON.parse(readFileSync('market.data', 'utf8'));
export default { define: { RELEASE: JSON.stringify(currency + execSync('git describe --tags')) }, oxc: { jsx: { runtime: 'automatic' } } };
`;

export function commitAll(root: string, message: string): string {
  git(root, 'add', '--all');
  git(root, 'commit', '--quiet', '--allow-empty', '--message', message);
  return git(root, 'rev-parse', 'HEAD').trim();
}

/**
 * A React list on Vite in `apps/web`, with its rows in the workspace package `packages/ui`, its formatter in a submodule and
 * a file in Git LFS. Nothing is installed or committed yet.
 */
export function layMonorepo(folder: string, manager: string, cvBench: string): string {
  const [root, format] = [join(folder, 'shop'), join(folder, 'format')];
  const [app, ui] = [join(root, 'apps', 'web'), join(root, 'packages', 'ui')];
  cpSync(join(ROOT, 'test', 'apps', 'ticker'), app, { recursive: true });
  for (const each of [format, ui]) mkdirSync(each, { recursive: true });
  renameSync(join(app, 'src', 'format.js'), join(format, 'format.js'));
  for (const name of ['Row.jsx', 'settings.js']) renameSync(join(app, 'src', name), join(ui, name));
  applyEdits(app, {
    'src/List.jsx': [['./Row.jsx', 'ui/Row.jsx']],
    'src/App.jsx': [['./settings.js', 'ui/settings.js']],
  });
  applyEdits(ui, { 'Row.jsx': [['./format.js', './format/format.js']] });
  writeFiles(app, { 'src/format.js': "export * from 'ui/format/format.js';\n" });

  cpSync(cvBench, join(root, 'vendor', 'cv-bench.tgz'));
  const react = { react: '^19.2.0', 'react-dom': '^19.2.0' };
  writeFiles(root, {
    '.gitignore': 'node_modules\ndist\n.pnp.*\n.yarn\n.cv-bench\nreports\n.gitlab-ci-local\n',
    '.gitattributes': '*.data filter=lfs diff=lfs merge=lfs -text\n',
    'package.json': { name: 'shop', private: true, workspaces: ['apps/*', 'packages/*'] },
    'packages/ui/package.json': { name: 'ui', version: '1.0.0', type: 'module', dependencies: react },
    'apps/web/package.json': {
      ...{ name: 'web', version: '1.0.0', private: true, type: 'module', scripts: { build: 'vite build --sourcemap' } },
      dependencies: { ...react, ui: manager === 'pnpm' ? 'workspace:*' : '1.0.0' },
      devDependencies: { vite: '^8.0.0', 'cv-bench': 'file:../../vendor/cv-bench.tgz' },
    },
    'apps/web/index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'apps/web/market.data': { currency: 'USD' },
    'apps/web/vite.config.js': VITE_CONFIG,
    'apps/web/cv-bench.config.json': {
      app: { dir: 'dist', build: `${manager} run build` },
      scenarios: [tickerScenario({ app: undefined })],
    },
  });
  for (const each of [format, root]) git(each, 'init', '--quiet', '--initial-branch=main');
  commitAll(format, 'Format prices');
  git(root, 'lfs', 'install', '--local');
  git(root, '-c', 'protocol.file.allow=always', 'submodule', 'add', '--quiet', format, 'packages/ui/format');
  return root;
}
