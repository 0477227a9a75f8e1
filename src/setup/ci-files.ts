import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { PackageManager } from './package-manager.js';
import type { Project } from './project.js';

export type CiService = 'github' | 'gitlab';

interface CiFile {
  path: string;
  content: string;
  todo: string[];
}

/** The job's commands, and their folders from the repository's root. */
interface Job {
  name: string;
  appFolder: string;
  installFolder: string;
  install: string[];
  gate: string;
}

export function ciFile(service: CiService, project: Project, manager: PackageManager): CiFile {
  const root = project.repository ?? manager.root;
  const fromRoot = (folder: string): string => relative(root, folder).split(sep).join('/') || '.';
  const appFolder = fromRoot(project.folder);
  const job: Job = {
    // Each app of a monorepo gets a job of its own.
    name: appFolder === '.' ? 'cv-bench' : `cv-bench-${appFolder.replace(/[^\w]+/g, '-')}`,
    appFolder,
    installFolder: fromRoot(manager.root),
    install: [...provide(manager), manager.install],
    gate: `${manager.exec} cv-bench gate --out reports/cv-bench.html`,
  };
  if (service === 'github')
    return { path: join(root, '.github', 'workflows', `${job.name}.yml`), content: github(job), todo: [] };
  const [main, included] = [join(root, '.gitlab-ci.yml'), `.gitlab/${job.name}.yml`];
  const pipeline = existsSync(main) ? readFileSync(main, 'utf8') : undefined;
  if (pipeline === undefined || pipeline.split(/\r?\n/).includes(`${job.name}:`))
    return { path: main, content: gitlab(job), todo: [] };
  const todo = pipeline.includes(included) ? [] : [`Add this under "include:" in .gitlab-ci.yml: - local: ${included}`];
  return { path: join(root, included), content: gitlab(job), todo };
}

function provide({ name, pinned, install }: PackageManager): string[] {
  if (name === 'npm') return [];
  if (name === 'bun') return ['npm install --global bun'];
  if (name === 'yarn') return pinned || install.includes('--immutable') ? ['corepack enable'] : [];
  return [pinned ? 'corepack enable' : 'npm install --global pnpm'];
}

/** JSON's strings are YAML's too. */
const scalar = (text: string): string => (/^[\w./-]+$/.test(text) ? text : JSON.stringify(text));
const inApp = ({ appFolder }: Job, path: string): string => scalar(appFolder === '.' ? path : `${appFolder}/${path}`);

function github(job: Job): string {
  const within = (folder: string): string => (folder === '.' ? '' : `\n        working-directory: ${scalar(folder)}`);
  return `name: ${job.name}
on: pull_request
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The gate builds the merge base, which a shallow clone does not have.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: ${job.install.join(' && ')}${within(job.installFolder)}
      - run: ${job.gate} --base "origin/$GITHUB_BASE_REF"${within(job.appFolder)}
        env:
          # Ubuntu's runners do not let Chrome make its sandbox.
          CV_BENCH_NO_SANDBOX: '1'
      - uses: actions/upload-artifact@v4
        if: \${{ !cancelled() }}
        with:
          name: ${job.name}-report
          path: ${inApp(job, 'reports/cv-bench.html')}
`;
}

function gitlab(job: Job): string {
  const enter = (folder: string): string => `cd "$CI_PROJECT_DIR/${folder.replace(/["$`\\]/g, '\\$&')}"`;
  const script = [
    ...(job.installFolder === '.' ? [] : [enter(job.installFolder)]),
    ...job.install,
    ...(job.appFolder === job.installFolder ? [] : [enter(job.appFolder)]),
    `${job.gate} --junit reports/cv-bench.xml --base "$CI_MERGE_REQUEST_DIFF_BASE_SHA"`,
  ];
  return `${job.name}:
  image: node:22
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    # The gate builds the merge base, which a shallow clone does not have.
    GIT_DEPTH: '0'
    # A container does not let Chrome make its sandbox.
    CV_BENCH_NO_SANDBOX: '1'
  script:
${script.map((line) => `    - ${/ #|: /.test(line) ? JSON.stringify(line) : line}`).join('\n')}
  artifacts:
    when: always
    paths:
      - ${inApp(job, 'reports/cv-bench.html')}
    reports:
      junit: ${inApp(job, 'reports/cv-bench.xml')}
`;
}
