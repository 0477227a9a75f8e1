import { recentTrend } from '../analyse/history/recent-trend.js';
import type { Entry } from '../analyse/result.js';
import { tryGit } from '../core/system/git.js';
import { finishedRuns } from '../store/history.js';
import type { Store } from '../store/store.js';

const MAX_ANCESTORS = 10_000;

/** Adds to a comparison with a commit what the database knows of the commits before it. */
export function withTrend(entry: Entry, { db }: Store, cwd: string, formerNames: string[] = []): Entry {
  const { base, head, comparison } = entry;
  const [git, figures] = [base?.provenance.git, comparison?.metrics['estimated-cpu']];
  // A merged shard's commit comes from a file.
  if (!base || !figures || !git || git.dirty || base.variant !== head.variant || !/^[0-9a-f]+$/.test(git.commit))
    return entry;
  const stored = finishedRuns(db, [head.scenario, ...formerNames]);
  const ancestors = tryGit(cwd, 'rev-list', '--first-parent', '--skip=1', `-${MAX_ANCESTORS}`, git.commit, '--');
  return { ...entry, trend: recentTrend({ base, head }, figures, stored, ancestors?.split('\n') ?? []) };
}
