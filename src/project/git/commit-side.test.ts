import { execSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { writeFiles } from '../../../test/support/cli.js';
import { commit, git, repository, snapshot } from '../../../test/support/repository.js';
import { workspace } from '../../../test/support/workspace.js';
import { MeasureError, messageOf, UsageError } from '../../core/errors.js';
import { withScope } from '../../core/system/scope.js';
import { Builds } from '../build/builds.js';
import { completeScenario } from '../scenario/load-scenario.js';
import { scenarioSchema } from '../scenario/schema.js';
import { CommitSide } from './commit-side.js';
import { mergeBase, resolveCommit } from './commit.js';
import { reRoot } from './re-root.js';

let cache = '';
let notes: string[] = [];
beforeEach(() => {
  vi.stubEnv('CV_BENCH_CACHE', (cache = workspace()));
  notes = [];
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const BUILT = { dir: 'dist', build: 'node build.cjs' };
const building = (text: string, name = 'out') =>
  `const fs = require('fs'); fs.mkdirSync('dist', { recursive: true }); fs.writeFileSync('dist/${name}', String(${text}));`;
const scenarioIn = (folder: string, app: object) =>
  completeScenario(
    scenarioSchema.parse({ name: 'list', app, steps: [{ wait: { seconds: 1 } }] }),
    join(folder, 'list.json'),
    undefined,
  );
const watch = { signal: new AbortController().signal, note: (text: string) => notes.push(text) };
const sideAt = (root: string, ref = 'HEAD') => new CommitSide(resolveCommit(root, ref), 'web', watch);
const appAt = (root: string, app: object = BUILT, folder = root, ref = 'HEAD', cache = true) =>
  withScope(async (scope) => {
    const context = { ...watch, builds: scope.own(new Builds(cache)) };
    return (await scope.own(sideAt(root, ref)).subject(scenarioIn(folder, app), context)).scenario.app;
  });
const output = async (...args: Parameters<typeof appAt>) =>
  readFileSync(join((await appAt(...args)).dir!, 'out'), 'utf8');

it("builds with the user's packages and .env, the commit's workspace source, and no write to their files", async () => {
  const root = repository({
    'package.json': { workspaces: ['ui', 'web'] },
    'package-lock.json': '{}',
    'ui/package.json': { name: 'ui' },
    'ui/index.js': 'module.exports = "base"',
    'web/package.json': { name: 'web' },
    'web/.env': 'secret',
    'web/build.cjs': `${building("[require('ui'), require('lib'), fs.readFileSync('.env'), fs.existsSync('../node_modules/.cache')]")}
      fs.appendFileSync(require.resolve('lib'), '// generated');`,
    'node_modules/lib/index.js': 'module.exports = "lib"',
    'node_modules/.cache/stale': '',
  });
  symlinkSync(join('..', 'ui'), join(root, 'node_modules', 'ui'), 'junction');
  commit(root, 'Base');
  writeFiles(root, { 'ui/index.js': 'module.exports = "head"' });
  const before = snapshot(root);
  expect(await output(root, BUILT, join(root, 'web'))).toBe('base,lib,secret,false');
  expect(snapshot(root)).toEqual(before);
  expect(readdirSync(join(cache, 'checkouts'))).toEqual([]);

  notes = [];
  await output(root, BUILT, join(root, 'web'));
  expect(notes).toEqual([expect.stringMatching(/^Using the cached build of HEAD/)]);
  writeFiles(root, { 'web/.env': 'changed' });
  expect(await output(root, BUILT, join(root, 'web'))).toContain('changed');
});

it.skipIf(process.platform === 'win32')(
  'builds again under another program of the same name, or when told to',
  async () => {
    const root = repository({ 'build.cjs': building("require('child_process').execSync('compiler')") });
    commit(root, 'Base');
    const bin = workspace({ compiler: '#!/bin/sh\nprintf one' });
    chmodSync(join(bin, 'compiler'), 0o755);
    vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
    expect(await output(root)).toBe('one');
    writeFiles(bin, { compiler: '#!/bin/sh\nprintf three' });
    expect(await output(root)).toBe('three');
    notes = [];
    await output(root, BUILT, root, 'HEAD', false);
    expect(notes).toContain('Building: node build.cjs');
  },
);

it('gives a commit what its install scripts generate, workspaces first', async () => {
  const write = (file: string, value: string) => `node -e "fs.writeFileSync('${file}', ${value})"`;
  const root = repository({
    '.gitignore': 'node_modules\ngenerated\n',
    'package.json': {
      dependencies: { ui: '*' },
      scripts: { postinstall: write('generated', "fs.readFileSync('ui/generated') + '!'") },
    },
    'ui/package.json': { name: 'ui', scripts: { prepare: write('generated', "fs.readFileSync('source')") } },
    'ui/source': 'base',
    'example/package.json': { scripts: { postinstall: 'exit 1' } },
    'node_modules/lib/index.js': '',
    'build.cjs': building("fs.readFileSync('generated')"),
  });
  symlinkSync(join('..', 'ui'), join(root, 'node_modules', 'ui'), 'junction');
  commit(root, 'Base');
  writeFiles(root, { 'ui/source': 'head', generated: 'head!' });
  expect(await output(root)).toBe('base!');
});

it.skipIf(process.platform === 'win32')("applies the repository's own filters, with the keys in its .git", async () => {
  const root = repository({
    '.gitattributes': 'text filter=crypt',
    text: 'abc',
    'build.cjs': building("fs.readFileSync('text')"),
  });
  writeFiles(root, { '.git/key': 'xyz' });
  git(root, 'config', 'filter.crypt.clean', 'tr abc "$(cat .git/key)"');
  git(root, 'config', 'filter.crypt.smudge', 'tr "$(cat .git/key)" abc');
  commit(root, 'Base');
  expect([git(root, 'cat-file', 'blob', 'HEAD:text'), await output(root)]).toEqual(['xyz', 'abc']);
});

it('checks out a SHA-1 commit where new repositories are SHA-256, and keeps refs that differ only in case', async () => {
  const root = repository({ 'build.cjs': building("fs.readFileSync('.git/packed-refs')") });
  const id = commit(root, 'Base');
  writeFiles(root, { '.git/packed-refs': `${id} refs/remotes/origin/Fix\n${id} refs/remotes/origin/fix\n` });
  vi.stubEnv('GIT_DEFAULT_HASH', 'sha256');
  expect((await output(root)).match(/origin\/\w+/g)).toEqual(['origin/Fix', 'origin/fix']);
});

it('installs when the lockfile differs', async () => {
  const root = repository({
    'package.json': { name: 'app', dependencies: { lib: 'file:one' } },
    'one/package.json': { name: 'lib', version: '1.0.0' },
    'build.cjs': building("require('lib/package.json').version"),
  });
  vi.stubEnv('npm_config_offline', 'true');
  execSync('npm install --package-lock-only --no-audit', { cwd: root });
  commit(root, 'Base');
  writeFiles(root, { 'package-lock.json': '{}', 'node_modules/lib/package.json': { version: '2.0.0' } });
  expect(await output(root)).toBe('1.0.0');
});

it.each([
  ['a package that is copied in', { 'one/n.js': 'head' }],
  ['a patch in a workspace', { 'web/patches/lib.patch': '' }],
  ['a file that an install script names', { 'fix.cjs': '// More' }],
])('installs when %s differs', async (_, change) => {
  const root = repository({
    'package.json': { dependencies: { lib: 'file:one' }, scripts: { postinstall: 'node fix.cjs' } },
    'one/package.json': { name: 'lib', version: '1.0.0' },
    'one/n.js': 'base',
    'fix.cjs': '',
    'build.cjs': building("fs.readFileSync('node_modules/lib/n.js')"),
  });
  vi.stubEnv('npm_config_offline', 'true');
  commit(root, 'Base');
  writeFiles(root, { ...change, 'node_modules/lib/package.json': {}, 'node_modules/lib/n.js': 'head' });
  expect(await output(root)).toBe('base');
});

it('runs no install script where .npmrc turns them off', async () => {
  const root = repository({
    '.npmrc': 'ignore-scripts=true',
    'package.json': { scripts: { prepare: 'exit 1' } },
    'build.cjs': building('1'),
  });
  vi.stubEnv('npm_config_ignore_scripts', undefined);
  commit(root, 'Base');
  expect(await output(root)).toBe('1');
});

it('keeps a built checkout for an app with a start command', async () => {
  const root = repository({ 'build.cjs': building('1') });
  commit(root, 'Base');
  const started = { build: BUILT.build, start: 'node serve.js' };
  const app = await appAt(root, started);
  expect(app).toMatchObject({ start: 'node serve.js', build: undefined });
  expect([existsSync(join(app.cwd, 'dist', 'out')), existsSync(join(root, 'dist'))]).toEqual([true, false]);
  expect((await appAt(root, started)).cwd).toBe(app.cwd);
});

it('gives submodules as the commit pinned them', async () => {
  const library = repository({ version: 'old' });
  commit(library, 'Old');
  const root = repository({ 'build.cjs': building("fs.readFileSync('library/version')") });
  git(root, 'submodule', 'add', '--quiet', library, 'library');
  commit(root, 'Base');
  commit(join(root, 'library'), 'New', { version: 'new' });
  expect(await output(root)).toBe('old');
  git(root, 'mv', 'library', 'vendor');
  vi.stubEnv('CV_BENCH_CACHE', workspace());
  expect(await output(root)).toBe('old');
  git(root, 'rm', '--force', 'vendor');
  vi.stubEnv('CV_BENCH_CACHE', workspace());
  await expect(output(root)).rejects.toThrow('The build failed');
  expect(notes.join()).toContain('without its submodule library');
});

it('gives a build the tags and the origin, without its password', async () => {
  const ask = (line: string) => `require('child_process').execSync('git ${line}')`;
  const root = repository({ 'build.cjs': building(`${ask('describe --tags')} + ${ask('remote get-url origin')}`) });
  commit(root, 'Base');
  git(root, 'tag', '--annotate', '--message', 'One', 'v1.0');
  git(root, 'remote', 'add', 'origin', 'https://job:secret@example.com/app.git');
  expect(await output(root)).toBe('v1.0\nhttps://example.com/app.git\n');
});

it.runIf(spawnSync('git', ['lfs', 'version']).status === 0)(
  'gives LFS files as the working tree has them',
  async () => {
    const origin = repository({
      '.gitattributes': '*.bin filter=lfs -text',
      'a.bin': 'old',
      'build.cjs': building("fs.readFileSync('a.bin')"),
    });
    git(origin, 'lfs', 'install', '--local');
    commit(origin, 'Old');
    commit(origin, 'New', { 'a.bin': 'new' });
    const [withContent, withPointers, cutOff] = [true, false, true].map((pulls) => {
      const clone = workspace();
      vi.stubEnv('GIT_LFS_SKIP_SMUDGE', '1');
      git(clone, 'clone', '--quiet', pathToFileURL(origin).href, '.');
      git(clone, 'lfs', 'install', '--local');
      if (pulls) git(clone, 'lfs', 'pull');
      return clone;
    });
    const old = (clone: string) => output(clone, BUILT, clone, 'HEAD~1');
    expect(await old(withContent!)).toBe('old');
    expect(await old(withPointers!)).toContain('oid sha256:');
    vi.stubEnv('CV_BENCH_CACHE', workspace());
    git(cutOff!, 'remote', 'set-url', 'origin', pathToFileURL(join(cutOff!, 'gone')).href);
    await expect(old(cutOff!)).rejects.toThrow(/another a\.bin.*Run `git lfs fetch origin \w+`/);
  },
);

it.skipIf(process.platform === 'win32')(
  "installs a Plug'n'Play project whose node_modules is only a cache",
  async () => {
    const root = repository({
      '.gitignore': 'node_modules\n.pnp.cjs\nbin\n',
      'package.json': {},
      'yarn.lock': '__metadata:\n  version: 8\n',
      '.pnp.cjs': 'head',
      'node_modules/.vite/deps': '',
      'bin/yarn': '#!/bin/sh\necho "$@" > .pnp.cjs',
      'build.cjs': building("fs.readFileSync('.pnp.cjs')"),
    });
    chmodSync(join(root, 'bin', 'yarn'), 0o755);
    vi.stubEnv('PATH', `${join(root, 'bin')}:${process.env.PATH}`);
    commit(root, 'Base');
    expect(await output(root)).toBe('install --immutable\n');
  },
);

it.skipIf(process.platform === 'win32').each([
  ['clones with cp', 'shift; exec /bin/cp "$@"'],
  ['copies where cp cannot clone', 'exit 1'],
])('on a Mac, %s, and mends links and caches', async (_, script) => {
  const root = repository({
    'package.json': {},
    'ui/index.js': 'module.exports = "base"',
    'node_modules/lib/index.js': 'module.exports = "lib"',
    'node_modules/.cache/stale': '',
    'build.cjs': building("[require('ui'), require('lib'), fs.existsSync('node_modules/.cache')]"),
  });
  symlinkSync(join(root, 'ui'), join(root, 'node_modules', 'ui'));
  commit(root, 'Base');
  writeFiles(root, { 'ui/index.js': 'module.exports = "head"' });
  const bin = workspace({ cp: `#!/bin/sh\necho "$1" > "$0.flag"; ${script}` });
  chmodSync(join(bin, 'cp'), 0o755);
  vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
  vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  expect([await output(root), readFileSync(join(bin, 'cp.flag'), 'utf8')]).toEqual(['base,lib,false', '-c\n']);
});

it("names sources by the user's paths, and ignores the variables that git gives a hook", async () => {
  const root = repository({
    'build.cjs': building("JSON.stringify([require('path').resolve('a.js')])", 'main.js.map'),
  });
  commit(root, 'Base');
  commit(root, 'Head', { extra: '' });
  const before = snapshot(root);
  vi.stubEnv('GIT_INDEX_FILE', join(root, '.git', 'index'));
  const { dir } = await appAt(root, BUILT, root, 'HEAD~1');
  expect(JSON.parse(readFileSync(join(dir!, 'main.js.map'), 'utf8'))).toEqual([join(root, 'a.js')]);
  expect(snapshot(root)).toEqual(before);
});

it.each(['origin/main', 'main'])('gives a shallow clone a command after which %s works', async (ref) => {
  const origin = repository({ 'build.cjs': building('"fork"') });
  const fork = commit(origin, 'Fork');
  git(origin, 'checkout', '--quiet', '-b', 'feature');
  commit(origin, 'Feature', { 'build.cjs': building('"feature"') });
  const clone = workspace();
  git(clone, 'clone', '--quiet', '--depth=1', pathToFileURL(origin).href, '.');
  expect(await output(clone)).toBe('feature');

  const base = async () => mergeBase(clone, ref, resolveCommit(clone, 'HEAD'));
  const error = await base().catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(MeasureError);
  execSync(/git fetch .*/.exec(messageOf(error))![0], { cwd: clone, stdio: 'ignore' });
  expect((await base()).id).toBe(fork);
});

it('builds an old commit of a partial clone', async () => {
  const origin = repository({ 'build.cjs': building('"old"') });
  commit(origin, 'Old');
  commit(origin, 'New', { 'build.cjs': building('"new"') });
  git(origin, 'config', 'uploadpack.allowFilter', 'true');
  const clone = workspace();
  vi.stubEnv('GIT_NO_LAZY_FETCH', '0');
  git(clone, 'clone', '--quiet', '--filter=blob:none', pathToFileURL(origin).href, '.');
  expect(await output(clone, BUILT, clone, 'HEAD~1')).toBe('old');
});

it('serves a committed folder, and explains an app that no commit can give', async () => {
  const root = repository({ 'site/out': 'base', 'dist/out': 'ignored' });
  commit(root, 'Base');
  writeFiles(root, { 'site/out': 'head' });
  expect(await output(root, { dir: 'site' })).toBe('base');
  expect(() => sideAt(root).check(scenarioIn(root, { dir: 'dist' }))).toThrow(/not committed.*no build command/);
  expect(() => sideAt(root).check(scenarioIn(root, { url: 'http://localhost:1' }))).toThrow(UsageError);
});

it('knows a commit from before the app', () => {
  const root = repository({ 'README.md': '' });
  commit(root, 'Base');
  writeFiles(root, { 'package.json': {} });
  mkdirSync(join(root, 'web'));
  expect([root, join(root, 'web')].map((folder) => sideAt(root).lacksApp(scenarioIn(folder, BUILT)))).toEqual([
    true,
    true,
  ]);
});

it('builds an old app from a folder of scenarios that is new', async () => {
  const root = repository({ 'build.cjs': `process.chdir(__dirname); ${building('"base"')}` });
  commit(root, 'Base');
  mkdirSync(join(root, 'perf'));
  expect(await output(root, { dir: '../dist', build: 'node ../build.cjs' }, join(root, 'perf'))).toBe('base');
});

it('moves paths at any depth, and leaves alone stand-ins and what only looks like one', () => {
  const standIns = { Battery: '/app/battery.cjs' };
  const app = { cwd: '/app', basePath: '/app', native: { files: ['/app/a.js', '/application/b.js'], standIns } };
  expect(reRoot(app, '/app', '/copy')).toEqual({
    cwd: join('/copy'),
    basePath: '/app',
    native: { files: [join('/copy/a.js'), '/application/b.js'], standIns },
  });
});
