import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { cli, ROOT, writeFiles } from './support/cli.js';
import { breakMemo, DOM_LIST } from './support/long-list.js';
import { workspace } from './support/workspace.js';

const app = workspace({
  'package.json': {
    type: 'module',
    scripts: { build: 'tsc -b && vite build' },
    dependencies: { react: '*', 'react-dom': '*' },
    devDependencies: { vite: '*', '@vitejs/plugin-react': '*' },
  },
  '.gitignore': 'node_modules\n',
  'index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  'vite.config.ts': "import react from '@vitejs/plugin-react';\nexport default { plugins: [react()] };\n",
  'src/App.tsx': DOM_LIST,
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
import App from './App';
createRoot(document.getElementById('root')!).render(<App />);
`,
});

const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
const git = (...args: string[]) => execFileSync('git', [...identity, ...args], { cwd: app, encoding: 'utf8' });

async function gate(exitCode: number) {
  const { code, stderr, json } = await cli(app, ['gate', '--base', 'HEAD', '--pass', 'count', '--json']);
  expect(code, stderr).toBe(exitCode);
  const [comparison] = json.comparisons;
  for (const id of ['js-calls', 'js-blocks', 'render-count', 'layout-count'])
    expect(comparison.metrics[id].exact, id).toBe(true);
  return comparison;
}

beforeAll(async () => {
  symlinkSync(join(ROOT, 'node_modules'), join(app, 'node_modules'), 'junction');
  git('init', '--quiet');
  const { code, stderr, json } = await cli(app, ['init', '--json']);
  expect(code, stderr).toBe(0);
  expect(json.todo).toEqual([]);
  git('add', '--all');
  git('commit', '--message', 'Add cv-bench');
});

it('scrolls the list that init found', () => {
  expect(readFileSync(join(app, 'cv-bench', 'first-screen.ts'), 'utf8')).toContain("{ scroll: { selector: '#root'");
});

it('passes without a change, and leaves the working tree clean', async () => {
  const { metrics } = await gate(0);
  expect(metrics['render-count'].head).toBeGreaterThan(100);
  expect(metrics['js-calls'].change).toBe(0);
  expect(git('status', '--porcelain')).toBe('');
});

it('fails on a broken memo, and names the line that breaks it', async () => {
  writeFiles(app, { 'src/App.tsx': breakMemo(DOM_LIST) });
  const { causes } = await gate(1);
  expect(causes[0]).toMatchObject({ kind: 'component', name: 'ItemRow', file: 'src/App.tsx', line: 17, base: 0 });
});
