import { homesAmong, lineCoverage } from '../analyse/changes/coverage.js';
import { findSwitchedCode } from '../analyse/changes/switched-code.js';
import { whenRunIn } from '../analyse/changes/when-run.js';
import type { Sources } from '../analyse/readers/source/sources.js';
import type { Assessment } from '../analyse/verdict/assess.js';
import type { Check } from '../analyse/verdict/check.js';
import { suspectsLeak } from '../analyse/verdict/harms/leak.js';
import { findNoWork } from '../analyse/verdict/harms/stillness.js';
import { MeasureError } from '../core/errors.js';
import type { Changes } from '../core/run/changes.js';
import { samplesOf, type Run } from '../core/run/run.js';
import { onBoth, type Sides } from '../core/run/sides.js';
import { allSettledOrThrow } from '../core/system/together.js';
import { findChangedCode, findChanges } from '../project/changed-files.js';
import type { Measurement } from './measurement.js';

/**
 * Whether the head has an error that leaves nothing to time. A step that failed on it is a failure to measure, as on any
 * other run, unless an error that only the head has is there to explain it.
 */
export function isBroken({ head }: Sides<Run>, { harms }: Assessment): boolean {
  const replays = samplesOf(head, 'count');
  const failure = replays.find(({ cutShort }) => cutShort !== undefined)?.cutShort;
  const uncaught = replays.flatMap(({ errors = [] }) => errors).find(({ kind }) => kind === 'uncaught');
  if (harms.error) return failure !== undefined || uncaught !== undefined;
  const reason = failure ?? (uncaught && `The page threw an uncaught error: ${uncaught.message}`);
  if (reason !== undefined) throw new MeasureError(`On the head side (${head.label}): ${reason}`);
  return false;
}

/** Throws when the first replays show that the steps do nothing. A side with an error is left to be judged by that. */
export function requireWork(head: Run, ...others: Run[]): void {
  const replays = [head, ...others].flatMap((run) => samplesOf(run, 'count').slice(0, 1));
  if (replays.length === 0 || replays.some(({ errors = [] }) => errors.length > 0)) return;
  const message = findNoWork(head, replays);
  if (message !== undefined) throw new MeasureError(message);
}

/** A later pass that cannot be made, as when it times out, does not undo a failure that the finished ones have shown. */
export async function keepingFailure(
  head: Measurement,
  checksSoFar: () => Check[],
  passes: () => Promise<void>,
): Promise<void> {
  try {
    await passes();
  } catch (error) {
    if (
      !(error instanceof MeasureError) ||
      head.session.signal.aborted ||
      checksSoFar().every(({ status }) => status !== 'fail')
    )
      throw error;
    head.keepUnfinished(error);
  }
}

/** Takes heap snapshots of the sides that are still there to measure, when the counted replays hint at a leak. */
export async function snapshotHeapIfLeakSuspected(runs: Sides<Run>, sides: Measurement[]): Promise<void> {
  if (suspectsLeak(runs)) await allSettledOrThrow(sides.map((side) => side.iterate('memory', 1)));
}

/** Stores how the head's source differs from the base's, while both can still be read. */
export async function keepChanges(base: Run, head: Measurement, baseSources?: Sources): Promise<void> {
  const sources = { base: baseSources, head: await head.sources() };
  const runs = { base, head: head.run };
  const edited = findChanges(runs, head.subject.scenario.app.cwd, sources);
  const changes = hasAny(edited) ? edited : sources.base && sources.head && findSwitchedCode(runs, sources.head);
  if (hasAny(changes)) head.keepAgainstBase(changes);
}

/** Stores which of the changed lines of code ran. Without source maps on both sides, that is not known. */
export async function keepCoverage(base: Measurement, head: Measurement): Promise<void> {
  const runs = { base: base.run, head: head.run };
  if (samplesOf(head.run, 'count').length === 0) return;
  const built = { base: await base.builtSources(), head: await head.builtSources() };
  const files = findChangedCode(
    onBoth(runs, ({ provenance }) => provenance.git),
    head.subject.scenario.app.cwd,
    built,
  );
  if (!files) return;
  const homesOf = homesAmong(built.head.own);
  const ranLines = head.ranLines(new Set(files.flatMap(({ file }) => homesOf(file))));
  if (!ranLines) return;
  const isLoaded = (file: string): boolean => homesOf(file).some((home) => ranLines.has(home));
  const lines = lineCoverage(files)({ ranLines, isLoaded, whenRun: whenRunIn({ base: head.run, head: head.run }) });
  head.keepAgainstBase({ pass: 'coverage', against: base.run.id, lines });
}

function hasAny(changes: Changes | undefined): changes is Changes {
  return changes !== undefined && changes.files.length + changes.packages.length + (changes.unread ?? 0) > 0;
}
