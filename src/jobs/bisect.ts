import { compare } from '../analyse/compare/compare.js';
import type { Comparison } from '../analyse/compare/comparison.js';
import { entryOf, type Entry } from '../analyse/result.js';
import { findRegressions, type Check } from '../analyse/verdict/check.js';
import { MeasureError } from '../core/errors.js';
import type { Run } from '../core/run/run.js';
import { limitKey } from '../core/run/thresholds.js';
import { commitProvenance } from '../core/system/git.js';
import { withScope } from '../core/system/scope.js';
import { MIN_REPLAYS } from '../measure/count-pass.js';
import { measureRun } from '../measure/measure-run.js';
import { planOf, withSession, type Session, type SessionOptions } from '../measure/session.js';
import { findChanges } from '../project/changed-files.js';
import { CommitSide } from '../project/git/commit-side.js';
import { commitsBetween, repositoryOf, resolveCommit, type Commit } from '../project/git/commit.js';
import { findScenario } from '../project/scenario/catalogue.js';
import type { Scenario } from '../project/scenario/schema.js';

export interface BisectJob extends SessionOptions {
  cwd: string;
  scenario: string;
  good: string;
  bad: string;
}

export interface NamedCommit {
  commit: string;
  subject: string;
}

export interface Bisection {
  /** One commit; several when those before it were skipped; none when `bad` is no worse than `good`. */
  suspects: NamedCommit[];
  /** In the order tried. */
  steps: (NamedCommit & { finding: Finding; reason?: string | undefined })[];
  /** The first commit seen to be bad, against a good one. Without suspects, `bad` against `good`. */
  entry: Entry;
}

/** Counts repeat exactly, so each commit is measured once and on its own. */
export async function bisectScenario(job: BisectJob): Promise<Bisection> {
  const scenario = await findScenario(job.scenario, job.cwd);
  const root = repositoryOf(scenario, job.good);
  const [good, bad] = [resolveCommit(root, job.good), resolveCommit(root, job.bad)];
  const commits = commitsBetween(good, bad);

  return withSession(job, [scenario], async (session) => {
    session.forecast.expect(Array<Scenario>(2 + Math.ceil(Math.log2(commits.length || 1))).fill(scenario));
    const measureEnd = async (commit: Commit, flag: string, base?: Run): Promise<Run> => {
      const run = await countAt(session, scenario, commit, base);
      if (typeof run !== 'string') return run;
      throw new MeasureError(`${commit.label} could not be measured. Give another commit as ${flag}.\n${run}`);
    };
    const reference = await measureEnd(good, '--good');
    let [lastGood, earliestBad] = [reference, await measureEnd(bad, '--bad', reference)];
    const overall = compare(reference, earliestBad);
    const grown = findRegressions(overall.checks).map(({ id, step }) => limitKey(id, step));
    const steps: Bisection['steps'] = [];
    if (grown.length === 0)
      return { suspects: [], steps, entry: entryOf(earliestBad, { base: reference, comparison: overall }) };

    const positions = await firstBad(commits.length, async (position) => {
      const commit = commits[position] ?? bad;
      const run = await countAt(session, scenario, commit, reference);
      const step = typeof run === 'string' ? skip(run) : judgeStep(compare(reference, run), grown);
      if (typeof run !== 'string' && step.finding === 'good') lastGood = run;
      if (typeof run !== 'string' && step.finding === 'bad') earliestBad = run;
      steps.push({ ...named(commit), ...step });
      session.note(`${commit.label}: ${step.finding}`);
      return step.finding;
    });
    // Work that crept up over several commits shows only against the first.
    const base = compare(lastGood, earliestBad).verdict === 'regressed' ? lastGood : reference;
    return {
      suspects: positions.map((position) => named(commits[position] ?? bad)),
      steps,
      entry: entryOf(earliestBad, {
        base,
        comparison: compare(base, earliestBad, undefined, () => findChanges({ base, head: earliestBad }, root)),
      }),
    };
  });
}

/** A commit's run, or why there is none. Against `base`, it is also looked into for a leak. */
function countAt(session: Session, scenario: Scenario, commit: Commit, base: Run | undefined): Promise<Run | string> {
  return withScope(async (scope) => {
    const plan = planOf(session, { pass: ['count'], iterations: MIN_REPLAYS }, []);
    const side = scope.own(new CommitSide(commit, session.targetId, session));
    side.check(scenario);
    try {
      const run = await measureRun(
        session,
        await side.subject(scenario, session),
        plan,
        base && { base, family: { scenarios: 1 } },
      );
      session.signal.throwIfAborted();
      return run.status === 'complete' ? run : (run.failure ?? run.status);
    } catch (error) {
      if (error instanceof MeasureError && !session.signal.aborted) return error.message;
      throw error;
    }
  });
}

type Step = Pick<Bisection['steps'][number], 'finding' | 'reason'>;

const skip = (reason: string): Step => ({ finding: 'skipped', reason });

/** `grown` are the checks that the bad commit fails. */
function judgeStep({ checks }: Comparison, grown: string[]): Step {
  const having = (wanted: Check['status']): string[] =>
    checks
      .filter(({ status }) => status === wanted)
      .map(({ id, step }) => limitKey(id, step))
      .filter((key) => grown.includes(key));
  if (having('fail').length > 0) return { finding: 'bad' };
  const unsure = having('unsure');
  return unsure.length === 0 ? { finding: 'good' } : skip(`Its replays were inconclusive on ${unsure.join(', ')}.`);
}

function named(commit: Commit): NamedCommit {
  return { commit: commit.id, subject: commitProvenance(commit.root, commit.id)?.subject ?? '' };
}

export type Finding = 'good' | 'bad' | 'skipped';

/**
 * Searches `count` items, of which the last is bad and the one before the first is good. Gives the positions that may
 * be the first bad one: more than one when its neighbours had to be skipped.
 */
export async function firstBad(count: number, test: (position: number) => Promise<Finding>): Promise<number[]> {
  let [good, bad] = [-1, count - 1];
  const skipped = new Set<number>();
  for (;;) {
    const suspects = Array.from({ length: bad - good }, (_, offset) => good + 1 + offset);
    const middle = (good + bad) / 2;
    const [next] = suspects
      .filter((position) => position !== bad && !skipped.has(position))
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    if (next === undefined) return suspects;
    const finding = await test(next);
    if (finding === 'good') good = next;
    else if (finding === 'bad') bad = next;
    else skipped.add(next);
  }
}
