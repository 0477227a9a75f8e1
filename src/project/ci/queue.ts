import { MeasureError } from '../../core/errors.js';
import { runGit, tryGit } from '../../core/system/git.js';
import type { Watch } from '../../core/system/watch.js';
import { isAncestor, isShallow, resolveCommit, type Commit } from '../git/commit.js';
import { tryGithubEvent } from './github-event.js';

const MAX_FETCH_MINUTES = 10;

/** GitHub's event names the pull request only through the queue's branch: `gh-readonly-queue/main/pr-7-<base>`. */
const QUEUE_BRANCH = /\/gh-readonly-queue\/.+\/pr-(\d+)(?:-\w+)?$/;

/** A queue may squash a change, which can leave each commit's trailers in the middle of one message. */
export function isInQueue(env: NodeJS.ProcessEnv): boolean {
  return env.GITHUB_EVENT_NAME === 'merge_group' || env.CI_MERGE_REQUEST_EVENT_TYPE === 'merge_train';
}

/**
 * The last commit of each pull request that a merge queue or train has put between `base` and `head`, as its author
 * pushed it. A squashed commit's message may be the title alone. Empty outside a queue.
 */
export async function fetchQueuedHeads(
  base: Commit,
  head: Commit,
  env: NodeJS.ProcessEnv,
  watch: Watch,
): Promise<Commit[]> {
  const { commit, sources } = queuedSources(base, head, env);
  // With --head, or an app in another repository, the head need not be what the queue made.
  if (commit && !isAncestor(head.root, commit, head.id)) return [];
  const heads: Commit[] = [];
  for (const source of sources.filter((each) => !isAncestor(head.root, each, head.id))) {
    try {
      heads.push(await fetchCommit(head.root, source, watch.signal));
    } catch (error) {
      if (!(error instanceof MeasureError)) throw error;
      watch.note(error.message);
    }
  }
  return heads;
}

/** The job's own commit, and the refs or ids under which the remote keeps what went into it. */
function queuedSources(
  base: Commit,
  head: Commit,
  env: NodeJS.ProcessEnv,
): { commit: string | undefined; sources: string[] } {
  if (env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || env.CI_MERGE_REQUEST_REF_PATH) {
    const source = env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || (isInQueue(env) && env.CI_MERGE_REQUEST_REF_PATH);
    return { commit: env.CI_COMMIT_SHA, sources: source ? [source] : [] };
  }
  const event = tryGithubEvent(env);
  const branch = event?.merge_group?.head_ref ?? event?.ref ?? env.GITHUB_REF ?? '';
  if (!QUEUE_BRANCH.test(branch)) return { commit: undefined, sources: [] };
  // Against the target branch itself, the entries ahead in the queue are part of the change.
  const ahead = tryGit(
    head.root,
    'for-each-ref',
    '--format=%(refname)',
    `--merged=${head.id}`,
    `--no-merged=${base.id}`,
    'refs/remotes/origin/gh-readonly-queue',
  );
  const numbers = [...(ahead ?? '').split('\n'), branch].flatMap((ref) => QUEUE_BRANCH.exec(ref)?.[1] ?? []);
  return {
    commit: event?.merge_group?.head_sha ?? event?.after ?? env.GITHUB_SHA,
    sources: [...new Set(numbers)].map((number) => `refs/pull/${number}/head`),
  };
}

async function fetchCommit(root: string, source: string, signal: AbortSignal): Promise<Commit> {
  const local = `refs/cv-bench/queued/${source.replace(/^refs\//, '')}`;
  // Where the base's history is cut off, the target's old commits, with their trailers, would pass for the pull request's.
  const flags = ['--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc', '--no-write-fetch-head'];
  if (isShallow(root)) flags.push('--unshallow');
  const failure = `Could not fetch ${source} from origin, so a regression that the pull request's own commits accept will fail. Let the job's git read the repository: on GitHub, leave persist-credentials on.`;
  const timeout = AbortSignal.timeout(MAX_FETCH_MINUTES * 60_000);
  try {
    await runGit(root, ['fetch', ...flags, '--', 'origin', `+${source}:${local}`], AbortSignal.any([signal, timeout]), {
      failure,
      env: { GIT_TERMINAL_PROMPT: '0' },
    });
  } catch (error) {
    throw timeout.aborted ? new MeasureError(`${failure}\nIt did not respond in ${MAX_FETCH_MINUTES} minutes.`) : error;
  }
  return resolveCommit(root, local);
}
