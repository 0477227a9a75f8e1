import { outcomeOf, type Entry } from '../../analyse/result.js';
import { DEFAULT_VARIANT } from '../../core/run/run.js';
import type { Session } from '../../measure/session.js';
import type { TargetOptions } from '../../measure/targets/target.js';
import { CommitSide } from '../../project/git/commit-side.js';
import { headline } from '../../report/wording.js';
import type { ScenarioSides } from '../sides.js';
import { withExperiment } from './with-experiment.js';

/** Tells the verdicts, and then shares the time out among the scenarios that failed against a git base. */
export async function explainFailures(
  session: Session,
  pairs: ScenarioSides[],
  entries: Entry[],
  { seconds, platform, engine }: TargetOptions & { seconds: number },
): Promise<Entry[]> {
  const failed = entries.flatMap((entry, index) => {
    const { scenario, base, head } = pairs[index] ?? {};
    const isFromGit = head instanceof CommitSide || (head?.git !== undefined && head.variant === DEFAULT_VARIANT);
    const canReplay =
      session.target.passes.includes('count') && ['regressed', 'over-budget'].includes(outcomeOf(entry));
    if (!scenario || !(base instanceof CommitSide) || !isFromGit || !canReplay || session.signal.aborted) return [];
    return [
      { entry, gate: { scenario, base, head: head instanceof CommitSide ? head.commit : undefined, platform, engine } },
    ];
  });
  if (failed.length > 0 && seconds > 0) {
    for (const entry of entries) session.note(`${entry.head.scenario}: ${headline(entry)}`);
    session.note(
      `Looking for the cause by experiment, for up to ${Math.round(seconds)} s. The verdict stands whatever that finds.`,
    );
  }
  const endMs = performance.now() + 1000 * seconds;
  const explained = new Map<Entry, Entry>();
  for (const [index, { entry, gate }] of failed.entries()) {
    if (session.signal.aborted) break;
    const share = (endMs - performance.now()) / 1000 / (failed.length - index);
    explained.set(entry, await withExperiment(session, entry, gate, share));
  }
  return entries.map((entry) => explained.get(entry) ?? entry);
}
