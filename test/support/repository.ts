import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cli, ROOT, writeFiles } from './cli.js';
import { applyEdits, tickerScenario, type Edits } from './react-app.js';
import { workspace } from './workspace.js';

export function git(cwd: string, ...args: string[]) {
  const settings = [
    'user.name=Test',
    'user.email=test@example.com',
    'commit.gpgsign=false',
    'protocol.file.allow=always',
  ];
  const options = { cwd, encoding: 'utf8', stdio: 'pipe' } as const;
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], options).trim();
}

/** Commits everything, after these edits, and gives the commit's id. */
export function commit(folder: string, message: string, edits: Edits = {}) {
  applyEdits(folder, edits);
  git(folder, 'add', '--all', ':/');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', message);
  return git(folder, 'rev-parse', 'HEAD');
}

/** A repository with these files, none of them committed, in a path that breaks careless quoting. */
export function repository(files: Record<string, unknown> = {}) {
  const root = writeFiles(join(workspace(), 'café & co'), { '.gitignore': 'node_modules\ndist\n.env\n', ...files });
  git(root, 'init', '--quiet', '--initial-branch=main');
  return root;
}

/** Every file under a folder, those of `.git` too, with a hash of its content. */
export function snapshot(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return names.map((name) => {
    const path = join(folder, name);
    return lstatSync(path).isFile() ? `${name} ${createHash('sha1').update(readFileSync(path)).digest('hex')}` : name;
  });
}

export const BREAK_MEMO: Edits = { 'src/List.jsx': [['onSelect={select}', 'onSelect={(id) => select(id)}']] };

export const shortScenario = (name: string) => tickerScenario({ name, app: undefined }, 0.25);

const BUILD = `
const { appendFileSync, writeFileSync } = require('node:fs');
appendFileSync(process.env.BUILD_LOG, process.cwd() + '\\n');
require(${JSON.stringify(createRequire(import.meta.url).resolve('esbuild'))}).buildSync({
  entryPoints: ['src/main.jsx'], outdir: 'dist', bundle: true, minify: true, sourcemap: true, jsx: 'automatic',
  nodePaths: [${JSON.stringify(join(ROOT, 'node_modules'))}], define: { 'process.env.NODE_ENV': '"production"' },
});
writeFileSync('dist/index.html', '<!doctype html><link rel="stylesheet" href="/main.css"><div id="root"></div><script src="/main.js"></script>');
`;

/** The ticker app in a subfolder of a repository, committed. Its config is written and not yet committed. */
export function tickerRepository() {
  const root = repository({ 'apps/web/build.cjs': BUILD });
  const app = join(root, 'apps', 'web');
  cpSync(join(ROOT, 'test', 'apps', 'ticker'), app, { recursive: true });
  commit(app, 'Add the app');
  const configure = (scenarios: object[]) =>
    writeFiles(app, {
      'cv-bench.config.json': { app: { dir: 'dist', build: 'node build.cjs', inputEnv: [] }, scenarios },
    });
  configure([shortScenario('ticker')]);
  const outside = workspace();
  const log = join(outside, 'builds.log');
  const places = ['--db', join(outside, 'runs.db'), '--out', join(outside, 'report.html'), '--json'];
  return {
    root,
    app,
    outside,
    configure,
    /** The folders in which the build has run. */
    builds: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []),
    run: (args: string[], env: Record<string, string> = {}) =>
      cli(app, [...args, ...places], { BUILD_LOG: log, ...env }),
  };
}
