import type { Bench } from '../../analyse/experiment/culprits.js';
import { isSameHunk, rangeOf, type FileVersions, type Hunk } from '../../analyse/experiment/hunks.js';
import type { Candidate } from '../../analyse/experiment/rank-hunks.js';
import { MeasureError } from '../../core/errors.js';
import type { Trial } from '../../core/run/experiment.js';
import { withScope, type Scope } from '../../core/system/scope.js';
import { PreparedApp } from '../../measure/prepared-app.js';
import type { Session } from '../../measure/session.js';
import { measureTrial, type Failure } from '../../measure/trial.js';
import type { Commit } from '../../project/git/commit.js';
import { TrialCopy } from '../../project/git/trial-copy.js';
import type { Scenario } from '../../project/scenario/schema.js';
import { subjectOf } from '../../project/subject.js';

/** The head, and how it differs from the base. */
export interface HeadSource {
  commit: Commit;
  /** The head is the working tree, on top of that commit. */
  isWorkingTree: boolean;
  files: FileVersions[];
  /** In the order of the diff. */
  hunks: Hunk[];
  /** Whether the app is built from them, and not served as it is. */
  isBuilt: boolean;
}

/** Makes the trials of one search, each at most once. */
export class Trials {
  builds = 0;
  private copy: Promise<TrialCopy> | undefined;

  /** `made` has those of an earlier search, and gets the new ones. */
  constructor(
    private readonly session: Session,
    private readonly scope: Scope,
    private readonly scenario: Scenario,
    private readonly source: HeadSource,
    private readonly failure: Failure,
    readonly made: Trial[],
  ) {}

  readonly test: Bench['test'] = async (hunks) => {
    const undone = hunks
      .map((hunk) => this.source.hunks.findIndex((each) => isSameHunk(each, hunk)))
      .sort((a, b) => a - b);
    const known = this.made.find((trial) => trial.undone.join() === undone.join()) ?? this.knownFromGate(undone);
    if (known) return known;
    const trial = { undone, ...(await this.make(hunks)) };
    this.made.push(trial);
    return trial;
  };

  readonly hasFailed = (): boolean => this.made.some(({ outcome }) => outcome === 'fails');

  async patch(hunks: Candidate[]): Promise<string> {
    return (await this.open()).patch(hunks);
  }

  /** With all undone the copy is the base, and with none it is the head, if that is a commit. A timing may have been chance. */
  private knownFromGate({ length }: number[]): Omit<Trial, 'undone'> | undefined {
    const { gauges } = this.failure;
    if (length === this.source.hunks.length) return { outcome: 'passes', shares: gauges.map(() => 1) };
    const isSure = !this.source.isWorkingTree && gauges.every(({ pass }) => pass === 'count');
    return length === 0 && isSure ? { outcome: 'fails', shares: gauges.map(() => 0) } : undefined;
  }

  private async make(hunks: Candidate[]): Promise<Omit<Trial, 'undone'>> {
    const { session, scenario } = this;
    session.signal.throwIfAborted();
    session.note(`Experiment on ${scenario.name}: ${describeTrial(hunks)}`);
    const copy = await this.open();
    const varied = await copy.withUndone(scenario.app, hunks, this.source.isBuilt).catch((error: unknown) => {
      if (error instanceof MeasureError && !session.signal.aborted) return error;
      throw error;
    });
    if (varied instanceof MeasureError) return { outcome: 'broken', shares: [], problem: varied.message };
    this.builds++;
    return withScope((scope) => {
      const own: Session = { ...session, builds: scope.own(varied.builds), note: () => undefined };
      const subject = { ...subjectOf(scenario), scenario: { ...scenario, app: varied.app }, label: 'experiment' };
      return measureTrial(own, new PreparedApp(own, subject, scope), this.failure);
    });
  }

  private open(): Promise<TrialCopy> {
    const { commit, isWorkingTree, files } = this.source;
    const watch = { ...this.session, note: () => undefined };
    return (this.copy ??= TrialCopy.make(commit, isWorkingTree, files, watch).then((copy) => this.scope.own(copy)));
  }
}

function describeTrial(hunks: Candidate[]): string {
  const places = hunks.map(rangeOf).map(({ file, from }) => `${file}:${from}`);
  if (hunks.length === 0) return 'building the head as it is';
  return `undoing ${hunks.length <= 2 ? places.join(' and ') : `${hunks.length} hunks`}`;
}
