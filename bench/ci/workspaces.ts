// Takes a monorepo with a tag, Git LFS and a submodule to two verdicts, under each package manager. It needs git-lfs.
// Usage: workspaces.ts [npm] [pnpm] [yarn-classic] [yarn-pnp] [bun]
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ResultJson } from '../../src/report/json.js';
import { scratch, writeFiles } from '../../test/support/cli.js';
import { applyEdits } from '../../test/support/react-app.js';
import { git } from '../corpus/repository.js';
import { chosen, runCases, type Row } from '../support/cases.js';
import { attempt, packed, pathWith, shell } from '../support/shell.js';
import { commitAll, layMonorepo } from './monorepo.js';

const registry = shell('.', 'npm config get registry').trim();
const MANAGERS: Record<string, { name: string; from?: string; exec: string; files?: Record<string, string> }> = {
  npm: { name: 'npm', exec: 'npx' },
  pnpm: {
    name: 'pnpm',
    from: 'pnpm',
    exec: 'pnpm exec',
    files: { 'pnpm-workspace.yaml': 'packages: [apps/*, packages/*]\nallowBuilds: { better-sqlite3: true }\n' },
  },
  'yarn-classic': {
    name: 'yarn',
    from: 'yarn@1',
    exec: 'yarn --silent',
    files: { '.yarnrc': `registry "${registry}"\n` },
  },
  'yarn-pnp': {
    ...{ name: 'yarn', from: '@yarnpkg/cli-dist@4', exec: 'yarn' },
    files: {
      '.yarnrc.yml': `npmRegistryServer: "${registry}"\nunsafeHttpWhitelist: ["${new URL(registry).hostname}"]\nenableScripts: true\n`,
    },
  },
  bun: { name: 'bun', from: 'bun', exec: 'bunx' },
};

const names = chosen(process.argv.slice(2), Object.keys(MANAGERS));
const file = packed();
const { path, remove } = scratch();

function trial(id: string): Row {
  const { name, from, exec, files = {} } = MANAGERS[id] ?? assert.fail(`There is no manager ${id}.`);
  const env = { CV_BENCH_CACHE: join(path, 'cache'), ...(from && { PATH: pathWith(join(path, id, 'tool'), from) }) };
  const root = writeFiles(layMonorepo(join(path, id), name, file), files);
  const gate = (wanted: number): [NonNullable<ResultJson['comparisons']>[number] | undefined, string] => {
    const { code, stdout, said } = attempt(
      join(root, 'apps', 'web'),
      `${exec} cv-bench gate --base origin/main --pass count --no-cache --json`,
      env,
    );
    assert.equal(code, wanted, said);
    return [(JSON.parse(stdout) as ResultJson).comparisons?.[0], said];
  };
  shell(root, `${name} install`, env);
  commitAll(root, 'Start');
  git(root, 'tag', '--annotate', '--message', 'One', 'v1');
  git(path, 'init', '--quiet', '--bare', join(id, 'origin.git'));
  git(root, 'remote', 'add', 'origin', pathToFileURL(join(path, id, 'origin.git')).href);
  git(root, 'push', '--quiet', 'origin', 'main');

  // The base must get its own copy of the workspace package, and its own LFS file, which is only on the remote.
  applyEdits(root, {
    'packages/ui/Row.jsx': [
      ['{formatPrice(price)}', "{new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 }).format(price)}"],
    ],
    'apps/web/market.data': [['USD', 'EUR']],
  });
  rmSync(join(root, '.git', 'lfs', 'objects'), { recursive: true });
  writeFiles(root, { 'apps/web/node_modules/.vite/deps': '' });
  const [harmful, said] = gate(1);
  assert.match(said, /Fetching the Git LFS files/);
  assert.deepEqual([harmful?.causes[0]?.file, harmful?.causes[0]?.line], ['packages/ui/Row.jsx', 10]);

  // Another lockfile, so the base is installed, and another commit of the submodule.
  git(root, 'checkout', '--', 'packages/ui/Row.jsx');
  applyEdits(root, {
    'packages/ui/format/format.js': [['formatter', 'dollars']],
    'apps/web/package.json': [['"dependencies": {', '"dependencies": { "left-pad": "^1.3.0",']],
  });
  commitAll(join(root, 'packages', 'ui', 'format'), 'Rename');
  shell(root, `${name} install`, env);
  const [harmless, again] = gate(0);
  assert.match(again, /Installing for origin/);
  assert.equal(harmless?.verdict, 'unchanged');
  return { version: shell(root, `${name} --version`, env).trim(), 'both verdicts': true };
}

await runCases({ benchmark: 'workspaces', names, minutesEach: 5 }, trial);
if (process.exitCode === 1) console.log(`The projects of this run are kept in ${path}.`);
else remove();
