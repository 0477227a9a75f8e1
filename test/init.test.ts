import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { requireFramework } from '../src/jobs/init/frameworks/detect.js';
import { initProject, type InitOptions } from '../src/jobs/init/init.js';
import { detectPackageManager } from '../src/jobs/init/package-manager.js';
import { Project } from '../src/jobs/init/project.js';
import { projectScenarios } from '../src/project/scenario/catalogue.js';
import { cli } from './support/cli.js';
import { workspace } from './support/workspace.js';

const manifest = (build: string | undefined, names: string[], more = {}) => ({
  scripts: build === undefined ? {} : { build },
  devDependencies: Object.fromEntries(names.map((name) => [name, '*'])),
  ...more,
});
const viteApp = { 'package.json': manifest('tsc -b && vite build', ['vite']), 'index.html': '' };
const VITE_FLAGS = '--sourcemap --outDir .cv-bench/build --emptyOutDir';
const watch = { signal: new AbortController().signal, note() {} };
const init = (folder: string, options: Partial<InitOptions> = {}) =>
  initProject(folder, { build: false, ...options }, watch);
const read = (...parts: string[]) => readFileSync(join(...parts), 'utf8');

async function recipe(files: Record<string, unknown>) {
  const project = new Project(workspace(files));
  return requireFramework(project).recipe(project, await detectPackageManager(project));
}

describe('the build', () => {
  it('skips the type check, and follows a base path', async () => {
    expect((await recipe({ ...viteApp, 'vite.config.ts': "export default { base: '/shop/' }" })).app).toEqual({
      build: `vite build ${VITE_FLAGS}`,
      dir: '.cv-bench/build',
      basePath: '/shop/',
    });
  });

  it.each([
    ['package-lock.json', 'npm run build --'],
    ['pnpm-lock.yaml', 'pnpm run build'],
    ['yarn.lock', 'yarn run build'],
    ['bun.lock', 'bun run build'],
  ])('goes through a script that does more, with %s', async (lockfile, command) => {
    const files = { 'package.json': manifest('codegen && vite build', ['vite']), [lockfile]: '' };
    expect((await recipe(files)).app.build).toBe(`${command} ${VITE_FLAGS}`);
  });

  it('follows a script that calls another, with a tool that the workspace has at its root', async () => {
    const scripts = { build: 'npm run build:app', 'build:app': 'cross-env MODE=prod vite build' };
    const root = workspace({
      'package.json': manifest('npm run build -w editor', ['vite']),
      'editor/package.json': { scripts },
      'editor/index.html': '',
      'examples/demo/package.json': manifest('vite build', ['vite']),
    });
    await expect(init(root)).rejects.toThrow('in: editor.');
    await init(join(root, 'editor'));
    expect(read(root, 'editor', 'cv-bench.config.ts')).toContain(`cross-env MODE=prod vite build ${VITE_FLAGS}`);
  });

  it('stops after the bundler in a script that goes on', async () => {
    const files = { 'package.json': manifest('codegen && vite build --mode web && deploy', ['vite']) };
    expect((await recipe(files)).app.build).toBe(`codegen && vite build --mode web ${VITE_FLAGS}`);
  });

  it('starts Next on loopback, and gives the line that turns source maps on', async () => {
    const { app, todo } = await recipe({
      'package.json': manifest('next build', ['next', 'vite']),
      'next.config.mjs': '',
    });
    expect(app.start).toBe('next start -H 127.0.0.1 -p {port}');
    expect(todo.join()).toContain('next.config.mjs: productionBrowserSourceMaps: true,');
  });

  it("serves Next's static export", async () => {
    const config = "export default { output: 'export', basePath: '/docs', productionBrowserSourceMaps: true }";
    expect(await recipe({ 'package.json': manifest('next build', ['next']), 'next.config.js': config })).toEqual({
      app: { build: 'next build', dir: 'out', basePath: '/docs' },
      todo: [],
    });
  });

  it.each([
    ['', { start: 'react-router-serve build/server/index.js', url: 'http://127.0.0.1:{port}/' }],
    ['export default { ssr: false }', { dir: 'build/client' }],
  ])('takes React Router as a framework, and not as Vite: %s', async (config, served) => {
    const files = { 'package.json': manifest('react-router build', ['vite', '@react-router/dev']) };
    expect((await recipe({ ...files, 'react-router.config.ts': config })).app).toEqual({
      build: 'react-router build --sourcemapClient',
      ...served,
    });
  });

  it('says what Expo lacks for the web', async () => {
    const { app, todo } = await recipe({ 'package.json': manifest(undefined, ['expo', 'react-dom']) });
    expect(app.build).toContain('expo export --platform web --source-maps');
    expect(todo.join()).toContain('npx expo install react-native-web');
  });

  it('leaves the output of webpack beside a page that it does not write', async () => {
    const files = { 'package.json': manifest('webpack --mode=production', ['webpack']), 'public/index.html': '' };
    expect((await recipe(files)).app).toEqual({
      build: 'webpack --mode=production --devtool source-map',
      dir: 'public',
    });
  });

  it("follows create-react-app's homepage, and notices that its maps are off", async () => {
    const { app, todo } = await recipe({
      'package.json': manifest('react-scripts build', ['react-scripts'], { homepage: 'https://example.com/app' }),
      '.env': 'GENERATE_SOURCEMAP=false\n',
    });
    expect(app).toEqual({ build: 'react-scripts build', dir: 'build', basePath: '/app' });
    expect(todo.join()).toContain('GENERATE_SOURCEMAP');
  });
});

describe('the files', () => {
  it.each([false, true])('load, and import cv-bench only if it is a dependency (%s)', async (declared) => {
    const folder = workspace({ 'package.json': manifest('vite build', declared ? ['vite', 'cv-bench'] : ['vite']) });
    await init(folder);
    expect((await projectScenarios(folder)).map(({ name }) => name)).toEqual(['first-screen']);
    for (const file of ['cv-bench.config.ts', 'cv-bench/first-screen.ts'])
      expect(read(folder, file).includes("from 'cv-bench'")).toBe(declared);
  });

  it('are never overwritten', async () => {
    const own = { 'cv-bench/first-screen.ts': 'mine', '.github/workflows/cv-bench.yml': 'mine' };
    const folder = workspace({ ...viteApp, ...own, '.gitignore': 'a\r\nb' });
    await init(folder, { ci: 'github' });
    const again = await init(folder, { ci: 'github' });
    expect(again.files.map(({ action }) => action)).toEqual(['kept', 'kept', 'kept', 'kept']);
    expect(again.todo[0]).toContain('cv-bench.yml was kept, and is not what init would write now');
    for (const file of Object.keys(own)) expect(read(folder, file)).toBe('mine');
    expect(read(folder, '.gitignore')).toBe('a\r\nb\r\n\r\n# cv-bench\r\n.cv-bench/\r\nreports/*.html\r\n');
  });

  it('are written when the build fails, with the reason', async () => {
    const folder = workspace({ 'package.json': manifest('exit 7 && vite build', ['vite']) });
    const { code, stdout } = await cli(folder, ['init']);
    expect(code).toBe(0);
    expect(stdout).toContain('The build failed');
    expect(await projectScenarios(folder)).toHaveLength(1);
  });
});

describe('in a monorepo', () => {
  function monorepo(files = {}) {
    const root = workspace({
      'package.json': { packageManager: 'pnpm@10.0.0' },
      'pnpm-lock.yaml': '',
      'apps/web/package.json': manifest('vite build', ['vite']),
      ...files,
    });
    execFileSync('git', ['init', '--quiet'], { cwd: root });
    return root;
  }

  it('points from the root to the app', async () => {
    await expect(init(monorepo())).rejects.toThrow(`Run \`cv-bench init\` in: ${join('apps', 'web')}.`);
  });

  it('installs at the root and gates in the app, on GitHub', async () => {
    const root = monorepo();
    const { todo } = await init(join(root, 'apps', 'web'), { ci: 'github' });
    const job = read(root, '.github', 'workflows', 'cv-bench-apps-web.yml');
    expect(job).toMatch(
      /pnpm install --frozen-lockfile\n +- [^]*run: pnpm exec cv-bench gate.*\n +working-directory: apps\/web/,
    );
    for (const part of ['fetch-depth: 0', "CV_BENCH_NO_SANDBOX: '1'", 'path: apps/web/reports/cv-bench.html'])
      expect(job).toContain(part);
    expect(todo.join()).toContain('pnpm add --save-dev <its git URL');
  });

  it('writes a job to include when GitLab has a pipeline already', async () => {
    const root = monorepo({ '.gitlab-ci.yml': 'mine' });
    const { todo } = await init(join(root, 'apps', 'web'), { ci: 'gitlab' });
    expect(read(root, '.gitlab-ci.yml')).toBe('mine');
    expect(read(root, '.gitlab', 'cv-bench-apps-web.yml')).toContain("GIT_DEPTH: '0'");
    expect(todo.join()).toContain('- local: .gitlab/cv-bench-apps-web.yml');
  });
});
