import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { workspace } from '../../../test/support/workspace.js';
import { holdFolder } from './build-lock.js';
import { Builds } from './builds.js';
import { builtFolder } from './built-folder.js';

vi.stubEnv('CV_BENCH_CACHE', workspace());
afterAll(() => void vi.unstubAllEnvs());

const watch = { signal: new AbortController().signal, note: (text: string): void => void text };
const BUILD = `const fs = require('fs'), dist = __dirname + '/dist';
  fs.mkdirSync(dist, { recursive: true });
  fs.writeFileSync(dist + '/index.html', process.argv[2] ?? fs.readFileSync(__dirname + '/source'));
  setTimeout(() => {}, 300);`;
const buildOnce = (app: { cwd: string; build: string }, dir: string, own: typeof watch) =>
  builtFolder({ ...app, inputs: [app.cwd] }, dir, { ...own, builds: new Builds() });
const stashOnBuild = (cwd: string) => (text: string) => {
  if (text.startsWith('Building')) writeFileSync(join(cwd, 'source'), 'stashed');
};
const pageOf = async (folder: Promise<string>) => readFileSync(join(await folder, 'index.html'), 'utf8');

it('keeps two builds apart that write to one folder from different places', async () => {
  const root = workspace({ 'app/build.cjs': BUILD });
  const built = (cwd: string, build: string) => pageOf(buildOnce({ cwd, build }, join(root, 'app', 'dist'), watch));
  const pages = [built(join(root, 'app'), 'node build.cjs one'), built(root, 'node app/build.cjs two')];
  expect(await Promise.all(pages)).toEqual(['one', 'two']);
});

it('does not keep a build under the source as it was before the wait', async () => {
  const cwd = workspace({ 'build.cjs': BUILD, source: 'before' });
  const built = () => pageOf(buildOnce({ cwd, build: 'node build.cjs' }, join(cwd, 'dist'), watch));
  const hold = holdFolder(cwd, watch);
  const edited = hold.inTurn(async () => writeFileSync(join(cwd, 'source'), 'after'));
  const waiting = built();
  await edited.finally(() => hold.close());
  expect(await waiting).toBe('after');
  writeFileSync(join(cwd, 'source'), 'before');
  expect(await built()).toBe('before');
});

it('does not keep a build whose source was edited while it ran', async () => {
  const cwd = workspace({ 'build.cjs': BUILD, source: 'slow' });
  const app = { cwd, build: 'node build.cjs' };
  const editing = { ...watch, note: stashOnBuild(cwd) };
  expect(await pageOf(buildOnce(app, join(cwd, 'dist'), editing))).toBe('stashed');
  writeFileSync(join(cwd, 'source'), 'slow');
  expect(await pageOf(buildOnce(app, join(cwd, 'dist'), watch))).toBe('slow');
});

it('does not keep a build whose source was edited and put back while it ran', async () => {
  const STASH = `require('fs').writeFileSync('source', process.argv[2])`;
  const cwd = workspace({ 'build.cjs': BUILD, 'stash.cjs': STASH, source: 'slow' });
  const app = { cwd, build: 'node build.cjs && node stash.cjs slow' };
  const editing = { ...watch, note: stashOnBuild(cwd) };
  expect(await pageOf(buildOnce(app, join(cwd, 'dist'), editing))).toBe('stashed');
  expect(await pageOf(buildOnce(app, join(cwd, 'dist'), watch))).toBe('slow');
});
