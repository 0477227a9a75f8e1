import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { findAcceptTrailers } from '../../src/jobs/accept-trailers.js';
import { resolveCommit } from '../../src/project/git/commit.js';
import { commit, git, repository } from '../support/repository.js';
import { workspace } from '../support/workspace.js';

// Two pull requests are queued, each squashed to its title. Main has an old trailer, which has lapsed.
const origin = repository();
commit(origin, 'Start\n\nCv-Bench-Accept: Lapsed');
const fork = commit(origin, 'Fork');
const main = commit(origin, 'Main');
const [, source] = [6, 7].map((number) => {
  git(origin, 'checkout', '--quiet', '--detach', fork);
  commit(origin, `Slow\n\nCv-Bench-Accept: list=Reason ${number}`);
  const id = commit(origin, 'Tidy');
  git(origin, 'update-ref', `refs/pull/${number}/head`, id);
  git(origin, 'update-ref', `refs/merge-requests/${number}/head`, id);
  return id;
}) as [string, string];
const branchOf = (number: number) => `refs/heads/gh-readonly-queue/release/1/pr-${number}-${main}`;
git(origin, 'checkout', '--quiet', '--detach', main);
const [first, second] = [6, 7].map((number) => {
  const id = commit(origin, `Title (#${number})`);
  git(origin, 'update-ref', branchOf(number), id);
  return id;
}) as [string, string];

const github = (event: object) => ({ GITHUB_EVENT_PATH: join(workspace({ 'event.json': event }), 'event.json') });
const queue = (number: number) => ({
  ...github({ merge_group: { base_sha: first, head_sha: second, head_ref: branchOf(number) } }),
  GITHUB_EVENT_NAME: 'merge_group',
});
const train = { CI_MERGE_REQUEST_EVENT_TYPE: 'merge_train', CI_COMMIT_SHA: second };

async function find(env: NodeJS.ProcessEnv, { base = first, head = second, shallow = false } = {}) {
  const root = workspace();
  git(root, 'init', '--quiet');
  git(root, 'remote', 'add', 'origin', pathToFileURL(origin).href);
  git(root, 'fetch', '--quiet', 'origin', ...(shallow ? ['--depth=2', branchOf(7)] : []));
  const notes: string[] = [];
  const watch = { signal: new AbortController().signal, note: (text: string) => void notes.push(text) };
  return {
    trailers: await findAcceptTrailers(resolveCommit(root, base), resolveCommit(root, head), env, watch),
    notes,
  };
}

it.each([
  ["GitHub's queue", queue(7)],
  ["a push to the queue's branch", github({ ref: branchOf(7), before: first, after: second })],
  ["a container without the event's file", { GITHUB_EVENT_PATH: join(origin, 'none.json'), GITHUB_REF: branchOf(7) }],
  ["GitLab's train", { ...train, CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: source }],
  ['a train that gives only the ref', { ...train, CI_MERGE_REQUEST_REF_PATH: 'refs/merge-requests/7/head' }],
])("finds the pull request's own trailer, and no other, in %s", async (_, env) => {
  for (const shallow of [false, true])
    expect(await find(env, { shallow })).toEqual({ trailers: ['list=Reason 7'], notes: [] });
});

it('includes the entries ahead when the base is the target branch', async () => {
  expect((await find(queue(7), { base: main })).trailers).toEqual(['list=Reason 6', 'list=Reason 7']);
});

it("takes none outside a queue, or for a head that is not the queue's", async () => {
  expect(await find({})).toEqual({ trailers: [], notes: [] });
  expect(await find(queue(7), { base: fork, head: main })).toEqual({ trailers: [], notes: [] });
});

it('says so when the commits cannot be fetched', async () => {
  expect((await find(queue(8))).notes).toEqual([expect.stringContaining('Could not fetch refs/pull/8/head')]);
});
