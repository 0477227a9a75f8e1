import fc from 'fast-check';
import { execSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { writeFiles } from '../../../test/support/cli.js';
import { commit, git, repository } from '../../../test/support/repository.js';
import { workspace } from '../../../test/support/workspace.js';
import { withScope } from '../../core/system/scope.js';
import { CommitSide } from '../git/commit-side.js';
import { resolveCommit } from '../git/commit.js';
import { completeScenario } from '../scenario/load-scenario.js';
import { scenarioSchema } from '../scenario/schema.js';
import { Builds, withBuilds } from './builds.js';
import { builtFolder } from './built-folder.js';

let notes: string[] = [];
const watch = { signal: new AbortController().signal, note: (text: string) => notes.push(text) };
const builds = () => notes.splice(0).filter((note) => note.startsWith('Building')).length;
beforeEach(() => {
  vi.stubEnv('CV_BENCH_CACHE', workspace());
  notes = [];
});
afterEach(() => void vi.unstubAllEnvs());

/** It puts these files, as far as they exist, and the variable ROWS on a page. */
const buildOf = (
  files: string[],
  dir = 'dist',
) => `const fs = require('fs'); fs.mkdirSync('${dir}', { recursive: true });
  const texts = ${JSON.stringify(files)}.map((file) => fs.existsSync(file) && fs.readFileSync(file, 'utf8'));
  fs.writeFileSync('${dir}/out', [...texts, process.env.ROWS].join(' ').trim());`;

const scenarioIn = (root: string, app: object) =>
  completeScenario(
    scenarioSchema.parse({ name: 's', app: { dir: 'dist', build: 'node build.cjs', ...app }, steps: [{ mark: 'm' }] }),
    join(root, 's.json'),
    undefined,
  );

function workingTree(root: string, settings: object = {}, { cache = true, file = 'out' } = {}) {
  const { app } = scenarioIn(root, settings);
  return withBuilds({ cache }, watch, async (context) =>
    readFileSync(join(await builtFolder(app, app.dir!, context), file), 'utf8'),
  );
}

const lastCommit = (root: string, settings: object, cache: boolean) =>
  withScope(async (scope) => {
    const side = scope.own(new CommitSide(resolveCommit(root, 'HEAD'), 'web', watch));
    const { scenario } = await side.subject(scenarioIn(root, settings), { ...watch, builds: new Builds(cache) });
    return readFileSync(join(scenario.app.dir!, 'out'), 'utf8');
  });

it('builds the working tree for each command, and once for all its scenarios', async () => {
  const root = workspace({ 'build.cjs': buildOf([]) });
  const { app } = scenarioIn(root, {});
  const twice = () =>
    withBuilds({}, watch, (context) => Promise.all([1, 2].map(() => builtFolder(app, app.dir!, context))));
  await twice();
  await twice();
  expect(builds()).toBe(2);
});

it.each([repository, workspace])('builds declared inputs once for each content, and says so (%#)', async (make) => {
  const root = make({ 'build.cjs': buildOf(['source']), source: 'one' });
  const build = (cache = true) => workingTree(root, { inputs: ['.'] }, { cache });
  expect([await build(), await build()]).toEqual(['one', 'one']);
  expect(notes.at(-1)).toBe('Using the cached build of the working tree. --no-cache builds it again.');
  writeFiles(root, { source: 'two' });
  expect(await build()).toBe('two');
  writeFiles(root, { source: 'one', '.cv-bench/runs.db': '', 'reports/s.html': '<title>s · cv-bench</title>' });
  expect([await build(), builds()]).toEqual(['one', 2]);
  expect([await build(false), builds()]).toEqual(['one', 1]);
});

it('counts only the declared variables, where there are some', async () => {
  const root = workspace({ 'build.cjs': buildOf([]) });
  const build = () => workingTree(root, { inputs: ['build.cjs'], inputEnv: ['ROW*'] });
  await build();
  vi.stubEnv('JOB_ID', '2');
  expect([await build(), builds()]).toEqual(['', 1]);
  vi.stubEnv('ROWS', '100');
  expect(await build()).toBe('100');
});

it('serves a committed file beside the output as it is now', async () => {
  const root = repository({ '.gitignore': 'public/out', 'build.cjs': buildOf([], 'public'), 'public/n.js': 'one' });
  commit(root, 'Base');
  const read = () => workingTree(root, { dir: 'public', inputs: ['build.cjs'] }, { file: 'n.js' });
  expect([await read(), await read(), builds()]).toEqual(['one', 'one', 1]);
  commit(root, 'Head', { 'public/n.js': 'two' });
  expect(await read()).toBe('two');
});

it('keeps no build that is served with an ignored file which it did not write', async () => {
  const root = repository({ 'build.cjs': buildOf([]), 'dist/n.js': 'one' });
  const read = () => workingTree(root, { inputs: ['.'] }, { file: 'n.js' });
  await read();
  writeFiles(root, { 'dist/n.js': 'two' });
  expect(await read()).toBe('two');
});

it('refuses an input that does not exist, which could never change', async () => {
  await expect(workingTree(workspace(), { inputs: ['src/**'] })).rejects.toThrow(
    /app\.inputs names .*without patterns/,
  );
});

it("gives each build an empty temp folder, where Metro would keep another's transforms", async () => {
  const build = `${buildOf([])} const kept = require('os').tmpdir() + '/metro-cache';
    fs.writeFileSync('dist/out', String(fs.existsSync(kept))); fs.mkdirSync(kept, { recursive: true });`;
  const root = workspace({ 'build.cjs': build });
  expect([await workingTree(root), await workingTree(root)]).toEqual(['false', 'false']);
});

const FILES = [
  'src/tracked',
  'src/reports/index.html',
  'src/generated',
  '.env',
  'node_modules/installed/index.js',
  'node_modules/linked/index.js',
];

it.each([
  ['by default', {}],
  ['with declared inputs', { inputs: ['src', 'build.cjs'] }],
])('measures a build that equals a fresh one, whatever has changed, %s', async (_, settings) => {
  const root = repository({
    '.gitignore': 'node_modules\ndist\n.env\ngenerated\n',
    'package.json': {},
    'build.cjs': buildOf(FILES),
    'src/keep': '',
    'node_modules/installed/package.json': {},
  });
  symlinkSync(workspace(), join(root, 'node_modules', 'linked'), 'junction');
  commit(root, 'Base');
  // Few values, so that earlier states come back and the cache is used.
  const change = fc.tuple(fc.constantFrom(...FILES, 'ROWS', 'commit'), fc.constantFrom('a', 'b', undefined));
  let reused = 0;
  for (const [what, value] of fc.sample(change, { seed: 25, numRuns: 30 })) {
    if (what === 'ROWS') vi.stubEnv('ROWS', value);
    else if (what === 'commit') commit(root, 'More');
    else if (value === undefined) rmSync(join(root, what), { force: true });
    else writeFiles(root, { [what]: value });

    const measured = { head: await workingTree(root, settings), base: await lastCommit(root, settings, true) };
    reused += notes.splice(0).filter((note) => note.startsWith('Using')).length;
    execSync('node build.cjs', { cwd: root });
    const head = readFileSync(join(root, 'dist', 'out'), 'utf8');
    // A commit has its own tracked files, no generated one, and all else as the working tree does.
    const tracked = git(root, 'ls-tree', '-r', '--name-only', 'HEAD').split('\n');
    const base = head.split(' ').map((text, index) => {
      const file = FILES[index] ?? '';
      return file.startsWith('src/') ? tracked.includes(file) && git(root, 'show', `HEAD:${file}`) : text;
    });
    expect(measured, `after ${what} became ${value}`).toEqual({ head, base: base.join(' ') });
  }
  expect(reused).toBeGreaterThan(5);
});
