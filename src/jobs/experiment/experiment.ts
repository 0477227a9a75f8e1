import { join } from 'node:path';
import { Companions } from '../../analyse/experiment/companions.js';
import { findCulprits, type Findings } from '../../analyse/experiment/culprits.js';
import { gaugesFor } from '../../analyse/experiment/gauges.js';
import { hunksOf, isSameHunk, rangeOf, type FileVersions } from '../../analyse/experiment/hunks.js';
import { rankHunks, type Candidate } from '../../analyse/experiment/rank-hunks.js';
import { assess } from '../../analyse/verdict/assess.js';
import { messageOf, UsageError } from '../../core/errors.js';
import type { Experiment } from '../../core/run/experiment.js';
import { samplesAgainst, type Run } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import { Scope } from '../../core/system/scope.js';
import { isBrowser } from '../../core/targets.js';
import { PreparedApp } from '../../measure/prepared-app.js';
import { withoutStoring, type Session } from '../../measure/session.js';
import type { TargetOptions } from '../../measure/targets/target.js';
import type { Failure } from '../../measure/trial.js';
import { digestOf } from '../../project/build/file-set.js';
import type { CommitSide } from '../../project/git/commit-side.js';
import { resolveCommit, type Commit } from '../../project/git/commit.js';
import { readDiff } from '../../project/git/diff.js';
import { isInside, nameIn } from '../../project/git/re-root.js';
import type { Scenario } from '../../project/scenario/schema.js';
import { withOwnSteps, type Subject } from '../../project/subject.js';
import { Trials, type HeadSource } from './trials.js';

/** A gate that failed between two states of a repository. */
export interface FailedGate extends Pick<TargetOptions, 'platform' | 'engine'> {
  scenario: Scenario;
  runs: Sides<Run>;
  base: CommitSide;
  /** Undefined for the working tree. */
  head: Commit | undefined;
}

/**
 * Undoes hunks in a copy of the head until it knows which made the gate fail, or `seconds` have passed. It goes on from an
 * earlier search of the same runs. Undefined where no failed check can be the diff's doing.
 */
export async function runExperiment(
  outer: Session,
  gate: FailedGate,
  seconds: number,
): Promise<Experiment | undefined> {
  const { scenario, runs, base, head, platform, engine } = gate;
  const startMs = performance.now();
  const assessment = assess(runs, { scenarios: runs.head.gate?.scenarios ?? 1 });
  const gauges = gaugesFor(assessment);
  if (gauges.length === 0) return undefined;
  const source = await readSource(outer, gate);
  const earlier = samplesAgainst(runs.base, runs.head, 'experiment');
  const setting = {
    digest: digestOf(source.files),
    scenarioFile: nameIn(base.commit.root, scenario.file),
    isWorkingTree: !head,
    platform,
    engine,
  };
  if (earlier && earlier.setting.digest !== setting.digest)
    throw new UsageError(
      "The working tree has changed since the gate, so the gate's figures no longer describe it. Gate it again, with more time for the search, as in --experiment 600.",
    );

  const limits = Number.isFinite(seconds)
    ? [seconds > 0 ? AbortSignal.timeout(Math.ceil(seconds * 1000)) : AbortSignal.abort()]
    : [];
  const signal = AbortSignal.any([outer.signal, ...limits]);
  const session = { ...withoutStoring(outer), signal };
  const scope = new Scope();
  let baseApp: Promise<PreparedApp> | undefined;
  const baseSubject = async (): Promise<Subject> => {
    const version = await base.versionOf(scenario, scenario.app.cwd);
    return withOwnSteps(await base.subject(scenario, session), version === 'lacking' ? undefined : version);
  };
  const stageBase = async (): Promise<PreparedApp> => new PreparedApp(session, await baseSubject(), scope);
  const failure: Failure = { runs, assessment, gauges, baseApp: () => (baseApp ??= stageBase()) };
  const trials = new Trials(session, scope, scenario, source, failure, [...(earlier?.trials ?? [])]);
  const findings: Findings = { culprits: [] };
  let patch: string | undefined;
  try {
    if (source.hunks.length === 0)
      findings.reason = source.isBuilt
        ? 'git shows no change between the sides'
        : 'the app has no build command, so its source cannot be changed';
    else if (!signal.aborted) await untilAborted(signal, search(source, failure, trials, findings));
  } catch (error) {
    // The verdict stands whatever becomes of the search.
    if (!signal.aborted) findings.reason = messageOf(error).split('\n')[0] ?? '';
  } finally {
    if (findings.undone && !outer.signal.aborted) patch = await trials.patch(findings.undone).catch(() => undefined);
    await scope.close();
  }
  const { culprits, reason, narrowed } = findings;
  const status = culprits.length > 0 ? 'confirmed' : reason === undefined ? 'unfinished' : 'inconclusive';
  return {
    ...{ pass: 'experiment', against: runs.base.id, status, reason: status === 'inconclusive' ? reason : undefined },
    builds: (earlier?.builds ?? 0) + trials.builds,
    seconds: (earlier?.seconds ?? 0) + Math.round((performance.now() - startMs) / 1000),
    hunks: source.hunks.length,
    suspected: status === 'unfinished' ? findSuspected(source, narrowed, trials)?.map(rangeOf) : undefined,
    ...{ culprits, patch, setting },
    trials: trials.made.map((trial) => ({ ...trial, problem: trial.problem?.slice(0, 500) })),
  };
}

async function search(
  { files, hunks }: HeadSource,
  { runs, assessment, gauges }: Failure,
  trials: Trials,
  findings: Findings,
): Promise<void> {
  const ranked = rankHunks(files, hunks, runs, assessment);
  const companions = new Companions(
    files,
    ranked.toSorted((a, b) => a.index - b.index),
  );
  const withCompanions = (some: Candidate[]): Candidate[] => companions.of(some);
  await findCulprits(
    { hunks: ranked, gauges, withCompanions, test: trials.test, hasFailed: trials.hasFailed },
    findings,
  );
}

/** A replay cannot be stopped halfway. It ends by itself when its app is closed. */
function untilAborted(signal: AbortSignal, work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => resolve(), { once: true });
    work.then(resolve, reject);
  });
}

/** Without what was undone to no effect. */
function findSuspected(
  { hunks }: HeadSource,
  narrowed: HeadSource['hunks'] | undefined,
  { made }: Trials,
): HeadSource['hunks'] | undefined {
  const idle = made.filter(({ outcome, shares }) => outcome === 'fails' && shares.every((share) => share < 0.05));
  const cleared = idle.flatMap(({ undone }) => undone.flatMap((index) => hunks[index] ?? []));
  const left = (narrowed ?? hunks).filter((hunk) => !cleared.some((each) => isSameHunk(each, hunk)));
  return left.length > 0 && left.length < hunks.length ? left : undefined;
}

async function readSource(
  { signal, targetId }: Session,
  { scenario: { app }, base, head }: FailedGate,
): Promise<HeadSource> {
  const { root } = base.commit;
  const all = await readDiff(base.commit, head, signal);
  const { native, build, dir } = app;
  const isBuilt = isBrowser(targetId)
    ? (build ?? app.start) !== undefined
    : Boolean(native?.build ?? build) || !native?.bundle;
  // An app with no build is its own source, unless what it serves was built elsewhere.
  const served = all.filter(({ file }) => isBrowser(targetId) && dir !== undefined && isInside(dir, join(root, file)));
  const isOutput = ({ after = '' }: FileVersions): boolean => /[#@] sourceMappingURL=|^.{2000}/m.test(after);
  const files = isBuilt ? all : served.some(isOutput) ? [] : served;
  return {
    commit: head ?? resolveCommit(root, 'HEAD'),
    isWorkingTree: !head,
    files,
    hunks: files.flatMap(hunksOf),
    isBuilt,
  };
}
