import { join } from 'node:path';
import { expect, it } from 'vitest';
import { keepComment } from '../../src/project/ci/comment.js';
import { cli } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { BOT, githubStandIn, PERSON, pullRequestEvent } from './github-stand-in.js';

const [BASE, HEAD] = ['a'.repeat(40), 'b'.repeat(40)];

async function pullRequest(token = 'job', from?: string) {
  const { state, env: api } = await githubStandIn(HEAD);
  const folder = workspace({ 'event.json': pullRequestEvent(BASE, HEAD, from) });
  const env = { ...api, GITHUB_EVENT_PATH: join(folder, 'event.json'), GITHUB_TOKEN: token, no_proxy: '*' };
  return {
    state,
    env,
    folder,
    say: (text: string, key = '') => keepComment(text, key, env, new AbortController().signal),
  };
}

it.each([
  ['job', BOT],
  ['personal', PERSON],
])('finds its comment on the third page, behind a copy, with a %s token', async (token, user) => {
  const { state, say } = await pullRequest(token);
  expect(await say('first')).toMatchObject({ action: 'created' });
  const copy = { id: 1, body: state.comments[0]!.body, user: { login: 'reader', type: 'User' } };
  state.comments.unshift(
    copy,
    ...Array.from({ length: 230 }, (_, id) => ({ id: id + 2, body: 'SequentialSampler good', user: null })),
  );
  expect(await say('second')).toMatchObject({ action: 'updated' });
  expect([state.comments.length, copy.body]).toEqual([232, expect.stringContaining('first')]);
  expect(state.comments.at(-1)).toMatchObject({
    user,
    body: expect.stringMatching(new RegExp(`second.*${HEAD}`, 's')),
  });
});

it('keeps one for each key, drops a twin, and fits the longest text', async () => {
  const { state, say } = await pullRequest();
  await say('web', 'web -->');
  await say('native');
  state.comments.push({ ...state.comments[1]!, id: 5 });
  await say('x'.repeat(100_000));
  expect(state.comments.map(({ body }) => body.split('\n')[1]!.slice(0, 3))).toEqual(['web', 'xxx']);
  expect(state.comments[0]!.body).toMatch(/^<!-- cv-bench [\w%]+ -->\n/);
});

it('leaves the word to the job of a newer commit', async () => {
  const { state, say } = await pullRequest();
  state.headSha = 'c'.repeat(40);
  expect([await say('late'), state.comments]).toEqual([
    { action: 'skipped', reason: expect.stringContaining('newer') },
    [],
  ]);
});

it('asks nothing without a token, and takes a fork for no fault', async () => {
  const without = await pullRequest('');
  expect([(await without.say('text')).action, without.state.requests]).toEqual(['skipped', []]);
  expect((await (await pullRequest('fork', 'other/shop')).say('text')).action).toBe('skipped');
});

it('waits out a short limit and a failure, and gives up on a long limit', async () => {
  const { state, say } = await pullRequest();
  state.faults.push([403, { message: 'secondary rate limit' }, { 'retry-after': '1' }], [502, 'Bad gateway']);
  expect((await say('text')).action).toBe('created');
  const reset = String(Math.round(Date.now() / 1000) + 3000);
  state.faults.push([
    403,
    { message: 'API rate limit exceeded' },
    { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset },
  ]);
  await expect(say('text')).rejects.toThrow(/rate limit exceeded.*again later/);
});

it.each([
  ['fork', /403.*pull-requests: write/],
  ['expired', /401 \(Bad credentials\)/],
])('explains the refusal of a %s token, and does not print it', async (token, message) => {
  const { env, folder } = await pullRequest(token);
  const { code, stderr } = await cli(folder, ['comment', 'event.json'], env);
  expect([code, stderr]).toEqual([3, expect.stringMatching(message)]);
  expect(stderr).not.toContain(token);
});

it('replaces a pass when the gate wrote nothing', async () => {
  const { state, say, env, folder } = await pullRequest();
  await say('1 unchanged');
  expect((await cli(folder, ['comment', 'missing.md'], env)).code).toBe(0);
  expect(state.comments).toMatchObject([{ body: expect.stringContaining('no verdict') }]);
});
