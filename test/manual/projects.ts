import { symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, writeFiles } from '../support/cli.js';
import { CASE_INPUTS, CASES } from '../support/native-cases.js';
import { commit, git, repository } from '../support/repository.js';

const pageWith = (calls: number) => `<!doctype html><p id="price">Orders</p>
<script type="module">
  function work() {}
  fetch('/api/market/fear-greed');
  new WebSocket('ws://' + location.host + '/ws/prices').onmessage = () => {
    for (let call = 0; call < ${calls}; call++) work();
  };
</script>`;

const BRIEFLY = { warmUpSeconds: 0, steps: [{ wait: { seconds: 0.25 } }] };

const reassure = JSON.stringify({ name: 'renders', runs: 3, meanDuration: 5, durations: [4, 5, 6], counts: [1, 1, 1] });

const request = {
  method: 'GET',
  url: 'https://api.example.com/orders',
  headers: [{ name: 'Origin', value: 'https://example.com' }],
};
const response = { status: 200, content: { mimeType: 'application/json', text: '[]' } };
const har = { log: { entries: [{ startedDateTime: '2026-03-02T09:00:00Z', request, response }] } };

/** A Vite app that has never seen cv-bench. */
function newcomer(files = {}) {
  const root = repository({
    'package.json': { type: 'module', scripts: { build: 'vite build' }, devDependencies: { vite: '*' } },
    'index.html': pageWith(1),
    ...files,
  });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  commit(root, 'Add the app');
  return root;
}

/** A project with one scenario, whose last commit makes `calls` where `origin/main` and `v1.4.0` make 100. */
function projectWith(scenario: object, calls = 300_000) {
  const root = repository({
    '.gitignore': '.cv-bench\nreports\n*.gz\nsite\n',
    'package.json': {},
    'cv-bench.config.json': { scenarios: [{ ...BRIEFLY, ...scenario }] },
    'public/index.html': pageWith(100),
    'orders.har': har,
    '.reassure/baseline.perf': reassure,
    '.reassure/current.perf': reassure,
  });
  commit(root, 'Add the app');
  git(dirname(root), 'clone', '--quiet', '--bare', root, 'origin.git');
  git(root, 'remote', 'add', '--fetch', 'origin', join(dirname(root), 'origin.git'));
  git(root, 'tag', 'v1.4.0');
  commit(root, 'Add sparklines', { 'public/index.html': `${pageWith(calls)}\n` });
  const modules = writeFiles(join(dirname(root), 'node_modules'), { '.keep': '' });
  symlinkSync(ROOT, join(modules, 'cv-bench'), 'junction');
  return root;
}

/** The folder in which a page's commands run. */
export function projectFor(page: string) {
  if (page === 'README.md') return newcomer();
  if (page === 'docs/your-app.md') return newcomer({ 'cv-bench/orders.json': { name: 'orders', ...BRIEFLY } });
  if (page === 'docs/react-native.md') {
    const app = { ...CASE_INPUTS, native: { project: CASES, component: 'List' } };
    return projectWith({ name: 'list', app });
  }
  const app = { dir: 'public', variants: { flat: { query: { list: 'flat' } } } };
  return projectWith(
    { name: 'orders', app, feed: { coins: 10, flushHz: 20 } },
    page === 'docs/ci.md' ? 100 : undefined,
  );
}
