import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { attempt } from '../../../server/attempt.js';
import { messageOf, UsageError } from '../../core/errors.js';

const commitId = z.string().regex(/^[0-9a-f]{40,64}$/);
/** A fork that has been deleted has no repository. */
const endSchema = z.object({ sha: commitId, ref: z.string(), repo: z.object({ full_name: z.string() }).nullish() });

const eventSchema = z.object({
  pull_request: z.object({ number: z.int(), base: endSchema, head: endSchema }).optional(),
  merge_group: z
    .object({ base_sha: commitId, head_sha: commitId.optional(), head_ref: z.string().optional() })
    .optional(),
  /** Of a push. A new branch has zeros. */
  before: commitId.optional(),
  after: commitId.optional(),
  ref: z.string().nullish(),
  repository: z.object({ default_branch: z.string().optional() }).optional(),
});
export type GitHubEvent = z.infer<typeof eventSchema>;

/** What started this job. Undefined outside GitHub Actions. */
export function githubEvent({ GITHUB_EVENT_PATH }: NodeJS.ProcessEnv): GitHubEvent | undefined {
  if (!GITHUB_EVENT_PATH) return undefined;
  try {
    return eventSchema.parse(JSON.parse(readFileSync(GITHUB_EVENT_PATH, 'utf8')));
  } catch (error) {
    const why = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new UsageError(
      `GITHUB_EVENT_PATH names ${GITHUB_EVENT_PATH}, which is not a GitHub event (${why}). Outside GitHub Actions, unset it.`,
    );
  }
}

/** For what can do without the event: a container may inherit the variable and not the file. */
export function tryGithubEvent(env: NodeJS.ProcessEnv): GitHubEvent | undefined {
  return attempt(() => githubEvent(env));
}
