import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { BIN, cli } from '../support/cli.js';
import { ACTION } from '../support/program.js';
import { BREAK_MEMO, commit, git, tickerRepository } from '../support/repository.js';
import { runSteps, type Step } from './github-runner.js';
import { githubStandIn, pullRequestEvent } from './github-stand-in.js';

const SLOW_FORMAT = {
  'src/format.js': [
    [
      'formatter.format(price)',
      "[1, 2, 3, 4].map(() => new Intl.NumberFormat('en-US', formatter.resolvedOptions()).format(price))[0]",
    ],
  ],
} as const;
const RENAME = { 'src/format.js': [['formatter', 'dollars']] } as const;

// Main has moved on since the pull requests left it: by a regression, which a trailer accepts.
describe.skipIf(process.platform === 'win32')('on GitHub', () => {
  const { root, app, outside, builds } = tickerRepository();
  const origin = join(outside, 'origin.git');
  const caches = new Map<string, string>();
  const at = {} as Record<'fork' | 'main' | 'harmless' | 'harmful', string>;

  beforeAll(async () => {
    commit(app, 'Add a manifest', { 'package.json': '{}' });
    await cli(app, ['init', '--ci', 'github', '--comment']);
    at.fork = commit(app, 'Add cv-bench');
    for (const [name, edits] of [
      ['harmless', RENAME],
      ['harmful', SLOW_FORMAT],
    ] as const) {
      git(root, 'checkout', '--quiet', '-b', name, at.fork);
      at[name] = commit(app, `A ${name} change`, edits);
    }
    git(root, 'checkout', '--quiet', 'main');
    at.main = commit(app, 'Select inline\n\nCv-Bench-Accept: Rows are cheap', BREAK_MEMO);
    for (const name of ['harmless', 'harmful'] as const) {
      git(root, 'checkout', '--quiet', '--detach', 'main');
      git(root, 'merge', '--quiet', '--no-ff', '--no-edit', name);
      git(root, 'update-ref', `refs/pull/${name}/merge`, 'HEAD');
    }
    git(outside, 'clone', '--quiet', '--mirror', root, origin);
  });

  /** As actions/checkout leaves it, in the same folder for each job, and then an install. */
  function jobAt(ref: string, event: object, env: Record<string, string>, depth = 0) {
    const checkout = join(outside, 'checkout');
    rmSync(checkout, { recursive: true, force: true });
    mkdirSync(checkout);
    if (depth === 0) git(checkout, 'clone', '--quiet', '--no-checkout', origin, '.');
    else {
      git(checkout, 'init', '--quiet');
      git(checkout, 'remote', 'add', 'origin', pathToFileURL(origin).href);
    }
    git(checkout, 'fetch', '--quiet', ...(depth === 0 ? [] : [`--depth=${depth}`]), 'origin', ref);
    git(checkout, 'checkout', '--quiet', '--detach', 'FETCH_HEAD');
    mkdirSync(join(checkout, 'apps/web/node_modules/.bin'), { recursive: true });
    symlinkSync(BIN, join(checkout, 'apps/web/node_modules/.bin/cv-bench'));
    const own = { BUILD_LOG: join(outside, 'builds.log'), GITHUB_SHA: git(checkout, 'rev-parse', 'HEAD') };
    return { checkout, event, caches, env: { ...own, ...env } };
  }

  /** The install needs a registry, and the other passes only add time. */
  function stepsOf(file: string, name: string): Step[] {
    const { steps, env } = parse(readFileSync(join(root, '.github/workflows', file), 'utf8')).jobs[name];
    return steps
      .filter(({ run }: Step) => run !== 'npm install --no-package-lock')
      .map((step: Step) => ({
        ...step,
        env: { ...env, ...step.env },
        run: step.run?.replace(/ (gate|run) /, '$&--pass count '),
      }));
  }

  const action = (job: Parameters<typeof runSteps>[1], given: object) => {
    const defaults = Object.entries<{ default: string }>(ACTION.inputs).map(([name, input]) => [name, input.default]);
    const inputs = { ...Object.fromEntries(defaults), 'working-directory': 'apps/web', pass: 'count', ...given };
    return runSteps(ACTION.runs.steps, { ...job, inputs });
  };

  it("has the main branch's job measure, push and publish", async () => {
    for (const ref of [at.fork, at.main]) {
      const job = { ...jobAt(ref, {}, { GITHUB_REF_NAME: 'main' }), vars: { CV_BENCH_PAGES: String(ref === at.main) } };
      const { failed, log, artifacts } = await runSteps(stepsOf('cv-bench-apps-web-history.yml', 'measure'), job);
      expect([failed, log]).toEqual([false, expect.stringContaining('Pushed 1 run to cv-bench-history on origin')]);
      expect(artifacts).toEqual(Array(ref === at.main ? 2 : 1).fill('apps/web/reports/history'));
      const site = readFileSync(join(job.checkout, 'apps/web/reports/history/index.html'), 'utf8');
      expect(site).toContain(ref === at.main ? '2 commits' : '1 commit');
    }
  });

  it("passes a fork's harmless pull request, with the trend and no comment", async () => {
    const { state, env } = await githubStandIn(at.harmless);
    const job = jobAt('refs/pull/harmless/merge', pullRequestEvent(at.fork, at.harmless, 'other/shop'), env);
    const { failed, log, summary } = await action({ ...job, token: 'fork' }, { comment: 'true' });
    expect([failed, log]).toEqual([false, expect.stringContaining("a fork's job may not write")]);
    expect(summary).toContain('cv-bench: 1 unchanged');
    expect(summary).toContain('over 2 measured commits and this change');
    expect(state.comments).toEqual([]);
  });

  it("fails a harmful one, whatever main's trailer accepts, on the base's cached build, and keeps one comment", async () => {
    const { state, env } = await githubStandIn(at.harmful);
    const job = () => ({
      ...jobAt('refs/pull/harmful/merge', pullRequestEvent(at.fork, at.harmful), env),
      token: 'job',
    });
    const written = await runSteps(stepsOf('cv-bench-apps-web.yml', 'gate'), job());
    expect(written, written.log).toMatchObject({ failed: true, artifacts: ['apps/web/reports/cv-bench.html'] });
    // Released workflows and the action's old default give the stale commit themselves.
    const before = builds().length;
    const { steps, log } = await action(job(), { comment: 'true', base: at.fork });
    expect(
      builds()
        .slice(before)
        .filter((folder) => !folder.includes('trial-')),
    ).toHaveLength(1);
    expect([steps.gate!.outputs['exit-code'], log]).toEqual(['1', expect.stringContaining('Comment updated')]);
    expect(state.comments).toHaveLength(1);
    expect(state.comments[0]!.body).toMatch(/1 regressed.*estimated-cpu \+\d+%.*Undoing format\.js:\d/s);
  });

  it('takes a squashed trailer in a merge queue, and makes no request unless asked', async () => {
    const { state, env } = await githubStandIn(at.harmful);
    git(root, 'checkout', '--quiet', '--detach', 'main');
    commit(app, 'Format (#7)\n\n* Format\n\nCv-Bench-Accept: Worth it\n\n* Tidy', SLOW_FORMAT);
    git(root, 'push', '--quiet', origin, 'HEAD:refs/heads/gh-readonly-queue/main/pr-7');
    const event = { merge_group: { base_sha: at.main } };
    const job = jobAt('gh-readonly-queue/main/pr-7', event, { ...env, GITHUB_EVENT_NAME: 'merge_group' });
    const { failed, summary, log } = await action({ ...job, token: 'job' }, {});
    expect([failed, summary, state.requests], log).toEqual([false, expect.stringContaining('accepted: Worth it'), []]);
  });

  it("fails a branch's second push for what its first did, from a shallow checkout", async () => {
    git(root, 'checkout', '--quiet', '--detach', at.harmful);
    const [ref, after] = ['refs/heads/pushed-twice', commit(app, 'Fix a typo')];
    git(root, 'push', '--quiet', origin, `HEAD:${ref}`);
    const event = { ref, before: at.harmful, after, repository: { default_branch: 'main' } };
    const { steps, log } = await action(jobAt(ref, event, { GITHUB_EVENT_NAME: 'push', GITHUB_REF: ref }, 1), {});
    expect(steps.gate!.outputs['exit-code'], log).toBe('1');
  });

  it('refuses to gate main against itself for a pull request', async () => {
    const { steps, log } = await action(jobAt('main', pullRequestEvent(at.main, at.harmful), {}), { cache: 'false' });
    expect([steps.gate!.outputs['exit-code'], log]).toEqual(['2', expect.stringContaining('would not measure it')]);
  });
});
