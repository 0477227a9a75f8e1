import type { Scope } from '../core/system/scope.js';
import { CommitSide } from '../project/git/commit-side.js';
import { mergeBase, repositoryOf, resolveCommit, type Commit } from '../project/git/commit.js';
import type { Scenario } from '../project/scenario/schema.js';
import { subjectOf, subjectOfSide, type Subject } from '../project/subject.js';
import { shareOf } from '../store/portable/shards.js';
import { findAcceptTrailers } from './accept-trailers.js';
import { readAcceptTrailers, type Acceptance } from './accept.js';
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
  acceptances: Acceptance[];
}

/** Works out the sides of each scenario in the job's shard. It builds nothing, so a wrong name costs no time. */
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
  const byRange = new Map<string, Acceptance[]>();
  const acceptedBetween = async (base: Commit, head: Commit): Promise<Acceptance[]> => {
    const range = `${base.id}..${head.id}`;
    const acceptances =
      byRange.get(range) ??
      (await readAcceptTrailers(
        await findAcceptTrailers(base, head, process.env, watch),
        scenarios,
        job.cwd,
        watch.note,
      ));
    byRange.set(range, acceptances);
    return acceptances;
  };
  const pairs: ScenarioSides[] = [];
  for (const scenario of shareOf(scenarios, job.shard)) {
    const head =
      job.head === undefined
        ? subjectOf(scenario)
        : (subjectOfSide(scenario, job.head, job.cwd) ??
          sideAt(resolveCommit(repositoryOf(scenario, job.head), job.head), scenario));
    const plain = subjectOfSide(scenario, job.base, job.cwd);
    if (plain) {
      pairs.push({ scenario, base: plain, head, acceptances: [] });
      continue;
    }
    const root = repositoryOf(scenario, job.base);
    const tip = head instanceof CommitSide ? head.commit : resolveCommit(root, 'HEAD');
    const fork = mergeBase(root, job.base, tip);
    pairs.push({ scenario, base: sideAt(fork, scenario), head, acceptances: await acceptedBetween(fork, tip) });
  }
  return pairs;
}
