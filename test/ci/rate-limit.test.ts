import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, it, vi } from 'vitest';
import * as z from 'zod';
import { GitHubApi } from '../../src/project/ci/github-api.js';
import { githubStandIn } from './github-stand-in.js';

vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn(async () => undefined) }));
beforeEach(() => void vi.mocked(sleep).mockClear());

async function postAfter(refusals: number, status: number, message: string) {
  const { state, env } = await githubStandIn('b'.repeat(40));
  for (let count = 0; count < refusals; count++)
    state.faults.push([status, { message }, { 'x-ratelimit-remaining': '4000' }]);
  const api = new GitHubApi(env.GITHUB_API_URL, 'job', {}, new AbortController().signal);
  const error = await api.call(z.unknown(), 'POST', '/repos/acme/shop/issues/7/comments', { body: 'text' }).then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  return { error, comments: state.comments.length, waitsMs: vi.mocked(sleep).mock.calls.map(([ms]) => ms) };
}

it.each([
  [403, 'You have exceeded a secondary rate limit.'],
  [403, 'You have triggered an abuse detection mechanism.'],
  [429, 'Too many requests'],
])('waits a minute after a %i that says %j', async (status, message) => {
  expect(await postAfter(1, status, message)).toEqual({ error: undefined, comments: 1, waitsMs: [60_000] });
});

// A 403 on an update is taken for a comment that is not ours, and would lead to a second one.
it('backs off, and then reports a limit and not a missing permission', async () => {
  expect(await postAfter(3, 403, 'You have exceeded a secondary rate limit.')).toMatchObject({
    error: { status: 429, message: expect.stringContaining('again later') },
    waitsMs: [60_000, 120_000],
  });
});

it('does not wait for a missing permission', async () => {
  expect(await postAfter(1, 403, 'Resource not accessible')).toMatchObject({ error: { status: 403 }, waitsMs: [] });
});
