import { join } from 'node:path';
import { SHELL_VERSION } from '../../../measure/targets/web/browser/bundled-shell.js';
import {
  DROP_OLD_BUILDS,
  extrasOf,
  inApp,
  mainBranchOf,
  REPORT,
  scalar,
  SITE,
  TREND_DAYS,
  type CiFiles,
  type Job,
} from './job.js';

const COMMENT = 'reports/cv-bench.md';
const CACHE = '${{ runner.temp }}/cv-bench-cache';
const EVEN_AFTER_FAILURE = 'if: ${{ !cancelled() }}';

export function githubFiles(job: Job, comments: boolean): CiFiles {
  const path = (name: string): string => join(job.root, '.github', 'workflows', `${name}.yml`);
  return {
    files: [
      { path: path(job.name), content: gate(job, comments) },
      { path: path(`${job.name}-history`), content: history(job) },
    ],
    todo: [
      ...job.todo,
      `${job.name}-history.yml pushes each run's figures to the branch cv-bench-history, and keeps the site as an artifact. Delete that file to keep no history.\nTo have the site replace what GitHub Pages serves, set the repository's variable CV_BENCH_PAGES to true.`,
    ],
  };
}

const within = (folder: string): string => (folder === '.' ? '' : `\n        working-directory: ${scalar(folder)}`);
const step = (job: Job, args: string): string => `- run: ${job.cvBench} ${args}${within(job.appFolder)}`;

/** The steps that measure, with all that comes before and after them. The caches are the action's too. */
function measuring(job: Job, steps: string): string {
  const { lfs, submodules } = extrasOf(job);
  const builds = `path: |
            ${CACHE}/builds
          key: ${job.name}-builds-\${{ github.sha }}`;
  return `runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      # Ubuntu's runners do not let Chrome create its sandbox.
      CV_BENCH_NO_SANDBOX: '1'
    steps:
      - uses: actions/checkout@v7
        with:
          # A shallow clone has neither the base nor the tags.
          fetch-depth: 0${lfs ? '\n          lfs: true' : ''}${submodules ? '\n          submodules: recursive' : ''}
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: ${job.install.join(' && ')}${within(job.installFolder)}
      - run: echo "CV_BENCH_CACHE=$RUNNER_TEMP/cv-bench-cache" >> "$GITHUB_ENV"
      - uses: actions/cache@v6
        with:
          path: ${CACHE}/browsers
          key: cv-bench-browser-${SHELL_VERSION}-\${{ runner.os }}-\${{ runner.arch }}
      - uses: actions/cache/restore@v6
        with:
          ${builds}
          restore-keys: ${job.name}-builds-
      ${steps}
      - run: ${DROP_OLD_BUILDS}
        ${EVEN_AFTER_FAILURE}
      - uses: actions/cache/save@v6
        ${EVEN_AFTER_FAILURE}
        with:
          ${builds}`;
}

function gate(job: Job, comments: boolean): string {
  const comment = `
      ${step(job, `comment ${COMMENT}`)}
        ${EVEN_AFTER_FAILURE}
        continue-on-error: true
        env:
          GITHUB_TOKEN: \${{ github.token }}`;
  const steps = `${step(job, `pull --days ${TREND_DAYS}`)}
        continue-on-error: true
      ${step(job, `gate --out ${REPORT}${comments ? ` --markdown ${COMMENT}` : ''}`)}${comments ? comment : ''}
      - uses: actions/upload-artifact@v7
        ${EVEN_AFTER_FAILURE}
        with:
          name: ${job.name}-report
          path: ${inApp(job, REPORT)}`;
  return `name: ${job.name}
on: [pull_request, merge_group]
permissions:
  contents: read${comments ? '\n  pull-requests: write' : ''}
jobs:
  gate:
    ${measuring(job, steps)}
`;
}

function history(job: Job): string {
  // A broken budget fails the run, and its figures belong in the history all the same.
  const steps = `${step(job, `run --out ${REPORT}`)}
      ${['push', 'pull', `history --out ${SITE}`].map((args) => `${step(job, args)}\n        ${EVEN_AFTER_FAILURE}`).join('\n      ')}
      - uses: actions/upload-artifact@v7
        ${EVEN_AFTER_FAILURE}
        with:
          name: ${job.name}-history
          path: ${inApp(job, SITE)}
      - id: site
        uses: actions/upload-pages-artifact@v5
        if: \${{ !cancelled() && vars.CV_BENCH_PAGES == 'true' }}
        with:
          path: ${inApp(job, SITE)}`;
  return `name: ${job.name}-history
on:
  push:
    branches: [${scalar(mainBranchOf(job))}]
permissions:
  contents: write
jobs:
  measure:
    outputs:
      site: \${{ steps.site.outcome }}
    ${measuring(job, steps)}
  publish:
    needs: measure
    if: \${{ !cancelled() && needs.measure.outputs.site == 'success' }}
    runs-on: ubuntu-latest
    concurrency: pages
    environment: github-pages
    permissions:
      pages: write
      id-token: write
    steps:
      - uses: actions/deploy-pages@v5
`;
}
