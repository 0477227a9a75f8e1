import { UsageError } from '../../core/errors.js';
import { repositoryRoot, tryGit } from '../../core/system/git.js';
import { isAncestor } from '../git/commit.js';
import { githubEvent, type GitHubEvent } from './github-event.js';

/** The change that a CI job was started for. */
interface Change {
  base: string;
  /** Its newest commit. */
  commit: string | undefined;
  /** Commits that the service calls the base too, though the target may have moved on since. */
  stale?: (string | undefined)[];
}

/**
 * The ref to compare with: the one given, or else the base of the CI job's change. A service tests a change merged into
 * its target as that is now, while its variables can name the target as it was. A gate against one of those would blame
 * the change for all that the target has gained, so they are corrected too.
 */
export function baseOf(
  { base: given, head }: { base?: string; head?: string | undefined },
  folder: string,
  env: NodeJS.ProcessEnv,
): string {
  if (given && (head !== undefined || !/^[0-9a-f]{40,64}$/.test(given))) return given;
  const event = githubEvent(env);
  const change = event ? onGitHub(event, folder) : onGitLab(env, folder);
  if (given && ![change?.base, ...(change?.stale ?? [])].includes(given)) return given;
  if (!change) {
    throw new UsageError(
      'Give --base, such as --base origin/main. It can be left out only in a GitHub or GitLab job for a pull request, a merge queue or a push.',
    );
  }
  if (head === undefined && change.commit && repositoryRoot(folder) && !isCheckedOut(change.commit, folder)) {
    throw new UsageError(
      `The checkout does not have the commit ${change.commit.slice(0, 7)} that this job is for, so a gate would not measure it. Use the service's own checkout, and on GitHub the pull_request event, or give a branch as --base.`,
    );
  }
  return change.base;
}

function onGitHub(event: GitHubEvent, folder: string): Change | undefined {
  const { pull_request: pull, merge_group: group, before, after, ref, repository } = event;
  if (group) return { base: group.base_sha, commit: group.head_sha };
  if (pull) {
    const branch = `origin/${pull.base.ref}`;
    const base =
      targetOfMerge(folder, pull.head.sha) ?? (has(folder, `refs/remotes/${branch}`) ? branch : pull.base.sha);
    return { base, commit: pull.head.sha, stale: [pull.base.sha] };
  }
  const main = repository?.default_branch;
  if (before === undefined || !ref || !main) return undefined;
  return { base: baseOfPush(ref.replace(/^refs\/heads\//, ''), main, before), commit: after };
}

function onGitLab(env: NodeJS.ProcessEnv, folder: string): Change | undefined {
  const { CI_MERGE_REQUEST_DIFF_BASE_SHA: fork, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: target } = env;
  const commit = /^[0-9a-f]+$/.exec(env.CI_COMMIT_SHA ?? '')?.[0];
  // The source's commit and the target's are set only where the job runs on their merge.
  if (fork) {
    const base = targetOfMerge(folder, env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA) ?? (target || fork);
    return { base, commit, stale: [fork, target] };
  }
  const { CI_COMMIT_BRANCH: branch, CI_DEFAULT_BRANCH: main, CI_COMMIT_BEFORE_SHA: before = '0' } = env;
  if (!branch || !main) return undefined;
  return { base: baseOfPush(branch, main, before), commit };
}

/** A branch's job stands for its pull request, so a second push must not clear the first one's regression. */
function baseOfPush(branch: string, defaultBranch: string, before: string): string {
  if (branch !== defaultBranch) return `origin/${defaultBranch}`;
  return /^0+$/.test(before) ? 'HEAD^' : before;
}

function has(folder: string, ref: string): boolean {
  return tryGit(folder, 'rev-parse', '--verify', '--quiet', `${ref}^{commit}`) !== undefined;
}

function isCheckedOut(commit: string, folder: string): boolean {
  return targetOfMerge(folder, commit) !== undefined || isAncestor(folder, commit, 'HEAD');
}

/** The first parent of HEAD, if HEAD merges `source` into it. The commit's own text has it in a shallow clone too. */
function targetOfMerge(folder: string, source: string | undefined): string | undefined {
  const [, first, second] =
    /^tree \w+\nparent (\w+)\nparent (\w+)\n/.exec(tryGit(folder, 'cat-file', 'commit', 'HEAD') ?? '') ?? [];
  return second === source ? first : undefined;
}
