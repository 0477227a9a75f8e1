import type { Scope } from '../core/system/scope.js';
import { isInQueue } from '../project/ci/base.js';
import { CommitSide } from '../project/git/commit-side.js';
import { mergeBase, repositoryOf, resolveCommit, trailersBetween, type Commit } from '../project/git/commit.js';
import type { Scenario } from '../project/scenario/schema.js';
import { subjectOf, subjectOfSide, type Subject } from '../project/subject.js';
import { ACCEPT_TRAILER } from './accept.js';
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
export function resolveSides(
  scenarios: Scenario[],
  job: MeasureJob & SideNames & { target: string },
  scope: Scope,
): ScenarioSides[] {
  const watch = { signal: job.signal, note: (text: string) => job.progress?.({ type: 'note', text }) };
  const known = new Map<string, CommitSide>();
  const sideAt = (commit: Commit, scenario: Scenario): CommitSide => {
    const key = JSON.stringify(commit);
    const side = known.get(key) ?? scope.own(new CommitSide(commit, job.target, watch));
    known.set(key, side);
    side.check(scenario);
    return side;
  };
  return scenarios.map((scenario) => {
    const head =
      job.head === undefined
        ? subjectOf(scenario)
        : (subjectOfSide(scenario, job.head, job.cwd) ??
          sideAt(resolveCommit(repositoryOf(scenario, job.head), job.head), scenario));
    const plain = subjectOfSide(scenario, job.base, job.cwd);
    if (plain) return { scenario, base: plain, head, trailers: [] };
    const root = repositoryOf(scenario, job.base);
    const tip = head instanceof CommitSide ? head.commit : resolveCommit(root, 'HEAD');
    const fork = mergeBase(root, job.base, tip);
    const trailers = trailersBetween(fork, tip, ACCEPT_TRAILER, isInQueue(process.env));
    return { scenario, base: sideAt(fork, scenario), head, trailers };
  });
}
