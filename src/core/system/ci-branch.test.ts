import { expect, it, onTestFinished, vi } from 'vitest';
import { commit, git, repository } from '../../../test/support/repository.js';
import { branchInCi } from './ci-branch.js';
import { gitProvenance } from './git.js';

it.each([
  [{ GIT_BRANCH: 'origin/feat/list' }, 'feat/list'],
  [{ BRANCH_NAME: 'PR-7', CHANGE_BRANCH: 'feat' }, 'feat'],
  [{ BUILD_SOURCEBRANCH: 'refs/heads/main' }, 'main'],
  [{ TRAVIS_BRANCH: 'main', TRAVIS_PULL_REQUEST_BRANCH: 'feat' }, 'feat'],
  [{ GITHUB_HEAD_REF: '', GITHUB_REF_NAME: 'main' }, 'main'],
  [{ CV_BENCH_BRANCH: 'mine', CIRCLE_BRANCH: 'theirs' }, 'mine'],
  [{}, undefined],
])('reads the branch from %j', (env, branch) => {
  expect(branchInCi(env)).toBe(branch);
});

it('gives a detached commit the branch that the service names, which keeps it off the main line', () => {
  const folder = repository();
  git(folder, 'checkout', '--quiet', '--detach', commit(folder, 'First'));
  vi.stubEnv('CV_BENCH_BRANCH', 'origin/feat');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(gitProvenance(folder)?.branch).toBe('feat');
});
