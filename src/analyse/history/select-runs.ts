import { DEFAULT_VARIANT } from '../../core/run/run.js';
import type { RunSummary } from './run-summary.js';
import type { History } from './trend.js';

export interface Selection {
  /** Default: the main branch, when it has runs. */
  branch?: string | undefined;
  /** Every branch, and builds that are no commit. */
  all?: boolean | undefined;
}

const MAIN_BRANCHES = ['main', 'master', 'trunk'];

export function cleanCommitOf({ provenance: { git } }: RunSummary): string | undefined {
  return git && !git.dirty ? git.commit : undefined;
}

/** Those of one scenario's runs that tell how its main line changed. */
export function selectRuns(
  runs: RunSummary[],
  { branch, all }: Selection,
): { kept: RunSummary[] } & History['leftOut'] {
  const branchOf = (run: RunSummary): string | undefined => run.provenance.git?.branch;
  const defaults = runs.filter(({ variant }) => variant === DEFAULT_VARIANT);
  const main = all ? undefined : MAIN_BRANCHES.find((name) => defaults.some((run) => branchOf(run) === name));
  // A detached commit, as a bisect measures, has no branch. It is taken to be on the main one.
  const onBranch = defaults.filter((run) =>
    branch === undefined ? main === undefined || (branchOf(run) ?? main) === main : branchOf(run) === branch,
  );
  const committed = onBranch.filter(cleanCommitOf);
  const kept = all || committed.length === 0 ? onBranch : committed;
  return {
    kept,
    variants: runs.length - defaults.length,
    otherBranches: defaults.length - onBranch.length,
    uncommitted: onBranch.length - kept.length,
  };
}
