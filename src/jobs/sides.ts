import type { Scope } from '../core/system/scope.js';
import { CommitSide } from '../project/git/commit-side.js';
import { mergeBase, repositoryOf, resolveCommit, type Commit } from '../project/git/commit.js';
import type { Scenario } from '../project/scenario/schema.js';
import { subjectOf, subjectOfSide, type Subject } from '../project/subject.js';
import { findAcceptTrailers } from './accept-trailers.js';
import type { MeasureJob } from './run.js';

export interface SideNames {
  base: string;
  head?: string | undefined;
}

/** A commit has yet to be built. */
type Side = Subject | CommitSide;

export interface ScenarioSides {
  scenario: Scenario;
  base: Side;
  head: Side;
  /** What the commits between the sides say that they accept. */
  trailers: string[];
}

/** Works out each scenario's sides. It builds nothing, so a wrong name costs no time. */
export async function resolveSides(
  scenarios: Scenario[],
  job: MeasureJob & SideNames & { target: string },
  scope: Scope,
): Promise<ScenarioSides[]> {
  const watch = { signal: job.signal, note: (text: string) => job.progress?.({ type: 'note', text }) };
  const known = new Map<string, CommitSide>();
  const sideAt = (commit: Commit, scenario: Scenario): CommitSide => {
    const key = JSON.stringify(commit);
    const side = known.get(key) ?? scope.own(new CommitSide(commit, job.target, watch));
    known.set(key, side);
    side.check(scenario);
    return side;
  };
  const trailersByRange = new Map<string, string[]>();
  const pairs: ScenarioSides[] = [];
  for (const scenario of scenarios) {
    const head =
      job.head === undefined
        ? subjectOf(scenario)
        : (subjectOfSide(scenario, job.head, job.cwd) ??
          sideAt(resolveCommit(repositoryOf(scenario, job.head), job.head), scenario));
    const plain = subjectOfSide(scenario, job.base, job.cwd);
    if (plain) {
      pairs.push({ scenario, base: plain, head, trailers: [] });
      continue;
    }
    const root = repositoryOf(scenario, job.base);
    const tip = head instanceof CommitSide ? head.commit : resolveCommit(root, 'HEAD');
    const fork = mergeBase(root, job.base, tip);
    const range = `${fork.id}..${tip.id}`;
    const trailers = trailersByRange.get(range) ?? (await findAcceptTrailers(fork, tip, process.env, watch));
    trailersByRange.set(range, trailers);
    pairs.push({ scenario, base: sideAt(fork, scenario), head, trailers });
  }
  return pairs;
}
