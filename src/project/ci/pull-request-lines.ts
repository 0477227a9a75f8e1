import { repositoryRoot, tryGit } from '../../core/system/git.js';
import { tryGithubEvent } from './github-event.js';

interface SourceLine {
  /** From the repository's root. */
  file: string;
  line: number;
}

/** Changed lines only, whatever the user's settings and attributes are. */
const BARE_PATCH = ['--unified=0', '--inter-hunk-context=0', '--text', '--no-color', '--no-ext-diff', '--no-textconv'];

/**
 * Where a line of the measured commit is in the pull request's own commit. A job measures the merge with the target,
 * but GitHub attaches annotations to that commit. Undefined when it lacks the line, or the checkout lacks the commit.
 */
export function locateInPullRequest(
  source: SourceLine,
  measured: string,
  cwd: string,
  env: NodeJS.ProcessEnv,
): SourceLine | undefined {
  const own = tryGithubEvent(env)?.pull_request?.head.sha;
  const root = own === undefined || own === measured ? undefined : repositoryRoot(cwd);
  if (own === undefined || root === undefined) return source;
  const file = renamesBetween(root, measured, own).get(source.file) ?? source.file;
  const patch = tryGit(
    root,
    'diff',
    ...BARE_PATCH,
    '--end-of-options',
    `${measured}:${source.file}`,
    `${own}:${file}`,
    '--',
  );
  const line = patch === undefined ? undefined : mapLine(source.line, patch);
  return line === undefined ? undefined : { file, line };
}

function renamesBetween(root: string, from: string, to: string): Map<string, string> {
  const flags = ['--find-renames', '--diff-filter=R', '--name-status', '-z', '--end-of-options'];
  const listed = tryGit(root, 'diff', ...flags, from, to, '--') ?? '';
  return new Map([...listed.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g)].map(([, old = '', name = '']) => [old, name]));
}

/** The new number of an old line, by a patch without context. Undefined when the patch removes the line. */
function mapLine(line: number, patch: string): number | undefined {
  let shift = 0;
  for (const [, start, removed = '1', added = '1'] of patch.matchAll(/^@@ -(\d+)(?:,(\d+))? \+\d+(?:,(\d+))? @@/gm)) {
    // A hunk that removes nothing gives the line that it comes after.
    const first = Number(start) + (removed === '0' ? 1 : 0);
    if (line < first) break;
    if (line < first + Number(removed)) return undefined;
    shift += Number(added) - Number(removed);
  }
  return line + shift;
}
