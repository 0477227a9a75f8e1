import { NoOperationTraceWriter, parseWorkflow } from '@actions/workflow-parser';
import { parseAction } from '@actions/workflow-parser/actions/action-parser';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { initProject, type InitOptions } from '../../src/jobs/init/init.js';
import { SHELL_VERSION } from '../../src/measure/targets/web/browser/bundled-shell.js';
import { ROOT } from '../support/cli.js';
import { commit, git, repository } from '../support/repository.js';

const APP = { 'package.json': {}, 'cv-bench.config.json': {} };

async function written(
  options: Partial<InitOptions>,
  files: object = {},
  folder = '.',
  prepare = (root: string): unknown => root,
) {
  const root = repository({
    ...Object.fromEntries(Object.entries(APP).map(([name, text]) => [join(folder, name), text])),
    ...files,
  });
  prepare(root);
  const watch = { signal: new AbortController().signal, note() {} };
  const result = await initProject(join(root, folder), { build: false, ...options }, watch);
  return result.files.filter(({ path }) => path.endsWith('.yml')).map(({ path }) => readFileSync(path, 'utf8'));
}

const errorsOf = ({ context }: ReturnType<typeof parseWorkflow>) =>
  context.errors.getErrors().map(({ message }) => message);

it.each(['.', 'apps/web', "my app: it's #1", '2024'])(
  "writes workflows that GitHub's parser takes, for the app in %s",
  async (folder) => {
    const texts = await written({ ci: 'github', comment: true }, {}, folder);
    expect(
      texts.map((content) => errorsOf(parseWorkflow({ name: 'a.yml', content }, new NoOperationTraceWriter()))),
    ).toEqual([[], []]);
    expect(
      parse(texts[0]!).jobs.gate.steps.find(({ run = '' }) => / gate /.test(run))['working-directory'] ?? '.',
    ).toBe(folder);
  },
);

it("has an action that GitHub's parser takes, which caches the browser that we ship", () => {
  const content = readFileSync(join(ROOT, 'action.yml'), 'utf8');
  expect(errorsOf(parseAction({ name: 'action.yml', content }, new NoOperationTraceWriter()))).toEqual([]);
  expect(content).toContain(`cv-bench-browser-${SHELL_VERSION}-`);
});

it('asks for no right to comment unless told to, and follows the repository', async () => {
  const files = { '.gitattributes': '*.png filter=lfs', 'a.png': '', '.gitmodules': '' };
  const [gate, history] = await written({ ci: 'github' }, files, '.', (root) => [
    commit(root, 'One'),
    git(root, 'branch', '-m', 'develop'),
  ]);
  expect(parse(gate!).permissions).toEqual({ contents: 'read' });
  expect(parse(gate!).jobs.gate.steps[0].with).toEqual({ 'fetch-depth': 0, lfs: true, submodules: 'recursive' });
  expect(parse(history!).on.push.branches).toEqual(['develop']);
});

it.each([
  [{ 'pnpm-lock.yaml': "lockfileVersion: '6.0'" }, 'pnpm@8'],
  [
    { 'pnpm-lock.yaml': "lockfileVersion: '9.0'", 'node_modules/.modules.yaml': 'packageManager: pnpm@9.15.0' },
    'pnpm@9',
  ],
])('installs a pnpm that reads the lockfile (%#)', async (files, wanted) => {
  expect((await written({ ci: 'github' }, files))[0]).toContain(`npm install --global ${wanted} --allow-scripts=pnpm `);
});

it("adds no job to GitLab that could make a pipeline by itself, or needs a stage of the team's", async () => {
  const [text] = await written(
    { ci: 'gitlab' },
    { '.gitlab-ci.yml': 'stages: [check]\nunit: { stage: check, script: npm test }' },
  );
  const jobs = parse(text!);
  const stages = Object.values<{ stage?: string; extends: string }>(jobs).map(
    (job) => job.stage ?? jobs[job.extends].stage,
  );
  expect(stages).toEqual(['.post', '.post', '.post', '.post']);
  // The team's jobs may be in a branch's pipeline only, and the gate must be there too.
  expect(JSON.stringify(jobs['cv-bench'].rules)).toMatch(/merge_request_event.*CI_COMMIT_BRANCH/);
});

it('keeps later jobs in the same pipeline when it writes the first', async () => {
  const { workflow, '.cv-bench': shared } = parse((await written({ ci: 'gitlab' }))[0]!);
  expect([workflow.rules[0].if, shared.stage]).toEqual([expect.stringContaining('merge_request_event'), 'test']);
});

it('uses one major of each action, in the workflows, the action and the guide', async () => {
  const shipped = ['action.yml', 'docs/ci.md'].map((file) => readFileSync(join(ROOT, file), 'utf8'));
  const text = [...(await written({ ci: 'github' })), ...shipped].join('\n');
  const used = [...text.matchAll(/uses: actions\/([\w-]+)\S*(@v\d+)/g)].map(([, name, major]) => `${name}${major}`);
  expect([...new Set(used)].sort()).toEqual([
    'cache@v6',
    'checkout@v7',
    'deploy-pages@v5',
    'setup-node@v7',
    'upload-artifact@v7',
    'upload-pages-artifact@v5',
  ]);
});

const lockedTo = (resolved: string) => ({
  'package-lock.json': { packages: { 'node_modules/cv-bench': { resolved } } },
});
const FROM_GIT = lockedTo('git+https://example.com/cv-bench.git#1a2b3c4');

it.each([
  [FROM_GIT, 'npm ci --allow-git=all\n'],
  [{ ...FROM_GIT, '.npmrc': 'allow-git=root' }, 'npm ci\n'],
  [lockedTo('file:cv-bench.tgz'), 'npm ci\n'],
  [{ 'bun.lock': '' }, 'npm install --global bun --allow-scripts=bun'],
])('writes an install that npm 12 allows (%#)', async (files, command) => {
  for (const ci of ['github', 'gitlab'] as const) expect((await written({ ci }, files))[0]).toContain(command);
});

it.each([
  [{}, true],
  [{ 'package.json': { allowScripts: { 'better-sqlite3@12.6.2': true } } }, false],
  [{ 'pnpm-lock.yaml': '' }, false],
])("asks to approve SQLite's install script only where npm lacks that (%#)", async (files, asks) => {
  const watch = { signal: new AbortController().signal, note() {} };
  const { todo } = await initProject(repository({ ...APP, ...files }), { build: false, ci: 'github' }, watch);
  expect(todo.join().includes('allowScripts.better-sqlite3')).toBe(asks);
});
