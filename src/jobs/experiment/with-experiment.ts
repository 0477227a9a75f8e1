import { compare } from '../../analyse/compare/compare.js';
import { entryOf, type Entry } from '../../analyse/result.js';
import { maskIteration } from '../../core/secrets/mask-run.js';
import type { Session } from '../../measure/session.js';
import { runExperiment, type FailedGate } from './experiment.js';

/** Stores an experiment with an entry's head, and gives the entry with its causes. The verdict cannot change. */
export async function withExperiment(
  session: Session,
  entry: Entry,
  gate: Omit<FailedGate, 'runs'>,
  seconds: number,
): Promise<Entry> {
  const { base, head, trend, accepted } = entry;
  const samples = base && (await runExperiment(session, { ...gate, runs: { base, head } }, seconds));
  if (!base || !samples) return entry;
  const iteration = maskIteration({ samples, caveats: [] });
  session.writer.addIteration(head.id, head.iterations.length, iteration);
  head.iterations.push(iteration);
  return entryOf(head, {
    base,
    trend,
    accepted,
    comparison: compare(base, head, { scenarios: head.gate?.scenarios ?? 1 }),
  });
}
