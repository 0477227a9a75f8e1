import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pullRequestEvent } from '../../../test/ci/github-stand-in.js';
import { commit, git, repository } from '../../../test/support/repository.js';
import { workspace } from '../../../test/support/workspace.js';
import { baseOf } from './base.js';

const root = repository();
const fork = commit(root, 'Fork');
const head = commit(root, 'Head');
git(root, 'checkout', '--quiet', '--detach', fork);
const main = commit(root, 'Main');
git(root, 'update-ref', 'refs/remotes/origin/main', main);
git(root, 'merge', '--quiet', '--no-ff', '--no-edit', head);
const merge = git(root, 'rev-parse', 'HEAD');

const github = (event: object) => ({ GITHUB_EVENT_PATH: join(workspace({ 'event.json': event }), 'event.json') });
const pull = github(pullRequestEvent(fork, head));
const request = { CI_MERGE_REQUEST_DIFF_BASE_SHA: fork };
const merged = { ...request, CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: head, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: main };
const branch = (name: string) => ({ CI_COMMIT_BRANCH: name, CI_DEFAULT_BRANCH: 'main', CI_COMMIT_BEFORE_SHA: fork });
const pushed = (ref: string, before: string, after?: string) =>
  github({ ref, before, after, repository: { default_branch: 'main' } });

it.each([
  ["a pull request's merge", merge, undefined, pull, main],
  ['that, given its stale base', merge, fork, pull, main],
  ['that, given a name', merge, 'v1', pull, 'v1'],
  ['that, given another commit', merge, head, pull, head],
  ["a pull request's own commit", head, undefined, pull, 'origin/main'],
  ['a push to main', main, undefined, pushed('refs/heads/main', fork), fork],
  ["main's first push", main, undefined, pushed('refs/heads/main', '0'.repeat(40)), 'HEAD^'],
  ["a new branch's push", head, undefined, pushed('refs/heads/feature', '0'.repeat(40)), 'origin/main'],
  ["a branch's second push", head, undefined, pushed('refs/heads/feature', fork), 'origin/main'],
  ['a push to fix/main', head, undefined, pushed('refs/heads/fix/main', fork), 'origin/main'],
  ['a forced push', head, undefined, pushed('refs/heads/feature', '1'.repeat(40)), 'origin/main'],
  ['a moved tag', head, undefined, pushed('refs/tags/main', fork), 'origin/main'],
  ['a merge request', head, undefined, { ...request, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: '' }, fork],
  ['a merged result', merge, undefined, merged, main],
  ['that, given its stale base', merge, fork, merged, main],
  ['a train that rebases', head, undefined, merged, main],
  ["a branch's pipeline", head, undefined, branch('feature'), 'origin/main'],
  ["main's pipeline", main, undefined, branch('main'), fork],
])('finds the base of %s', (_, checkedOut, given, env, base) => {
  git(root, 'checkout', '--quiet', '--detach', checkedOut);
  expect(baseOf({ base: given }, root, env)).toBe(base);
});

it.each([{}, github({ schedule: '0 0 * * *' })])('asks for --base anywhere else (%#)', (env) => {
  expect(() => baseOf({}, root, env)).toThrow('Give --base');
});

it.each([
  ['a pull request, given its base', fork, pull],
  ['a queue', undefined, github({ merge_group: { base_sha: main, head_sha: merge } })],
  ['a push', undefined, pushed('refs/heads/main', main, merge)],
  ['a merge request', undefined, { ...request, CI_COMMIT_SHA: head }],
])('refuses a checkout without the commit of %s', (_, base, env) => {
  git(root, 'checkout', '--quiet', '--detach', main);
  expect(() => baseOf({ base }, root, env)).toThrow('would not measure it');
});
