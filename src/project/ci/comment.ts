import * as z from 'zod';
import { GitHubApi, Refused } from './github-api.js';
import { githubEvent } from './github-event.js';

export type Commented = { action: 'created' | 'updated'; url: string } | { action: 'skipped'; reason: string };

/** GitHub takes 65,536. */
const MAX_CHARACTERS = 64_000;

const userSchema = z.object({ login: z.string(), type: z.string() });
const commentSchema = z.object({
  id: z.number(),
  html_url: z.string(),
  body: z.string().default(''),
  user: userSchema.nullable(),
});
const pullSchema = z.object({ head: z.object({ sha: z.string() }) });

/** Keeps one comment on the job's pull request. Jobs that give different keys keep a comment each. */
export async function keepComment(
  markdown: string,
  key: string,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal,
): Promise<Commented> {
  const { GITHUB_TOKEN: token, GITHUB_REPOSITORY: repository, GITHUB_API_URL: root } = env;
  const pull = githubEvent(env)?.pull_request;
  if (!pull || !repository || !root)
    return { action: 'skipped', reason: 'this is not a GitHub job for a pull request' };
  if (!token) return { action: 'skipped', reason: 'GITHUB_TOKEN is not set' };

  const api = new GitHubApi(root.replace(/\/$/, ''), token.trim(), env, signal);
  const issues = `/repos/${repository}/issues`;
  const marker = `<!-- cv-bench ${encodeURIComponent(key).replaceAll('-', '%2D')} -->`;
  const body = [marker, markdown.slice(0, MAX_CHARACTERS).trim(), '', footer(pull.head.sha, env)].join('\n');
  try {
    // A slow job for an earlier push must not have the last word.
    const { head } = await api.call(pullSchema, 'GET', `/repos/${repository}/pulls/${pull.number}`);
    if (head.sha !== pull.head.sha) return { action: 'skipped', reason: 'the pull request has a newer commit' };

    // A job's own token has no user, and writes as a bot. Anyone can copy the marker.
    const me = await api.call(userSchema, 'GET', '/user').catch(unless(403, 404));
    const own = (await api.list(commentSchema, `${issues}/${pull.number}/comments`)).filter(
      ({ body: text, user }) => text.startsWith(marker) && (me ? user?.login === me.login : user?.type === 'Bot'),
    );
    for (const [index, { id }] of own.entries()) {
      const updated = await api
        .call(commentSchema, 'PATCH', `${issues}/comments/${id}`, { body })
        .catch(unless(403, 404));
      if (!updated) continue;
      // Two jobs that began at once have made one each.
      for (const twin of own.slice(index + 1))
        await api.call(z.unknown(), 'DELETE', `${issues}/comments/${twin.id}`).catch(unless(403, 404));
      return { action: 'updated', url: updated.html_url };
    }
    const created = await api.call(commentSchema, 'POST', `${issues}/${pull.number}/comments`, { body });
    return { action: 'created', url: created.html_url };
  } catch (error) {
    const isFork = pull.head.repo?.full_name !== repository;
    if (!isFork || !(error instanceof Refused) || error.status !== 403) throw error;
    return { action: 'skipped', reason: "a fork's job may not write to the pull request" };
  }
}

function unless(...statuses: number[]): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof Refused && statuses.includes(error.status)) return undefined;
    throw error;
  };
}

function footer(commit: string, { GITHUB_SERVER_URL, GITHUB_REPOSITORY, GITHUB_RUN_ID }: NodeJS.ProcessEnv): string {
  const job = `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}/actions/runs/${GITHUB_RUN_ID}`;
  return `For ${commit}.${GITHUB_SERVER_URL && GITHUB_RUN_ID ? ` [The job](${job}) has the log and the report.` : ''}`;
}
